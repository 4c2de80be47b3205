# Sourced by the other scripts: finds the project and Java, and builds a module when its sources are newer.
# shellcheck shell=bash

# Each script has followed its own links to get here, by hand, as older macOS has no readlink -f.
root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

fail() {
  echo "meanpath: $*" >&2
  exit 2
}

# build MODULE [MAVEN_ARGUMENT...]: makes MODULE/target/lib and the module's jar, with what they depend on.
build() {
  local module=$1 stamp=$root/$1/target/built
  shift
  is_current() {
    [[ -f $stamp && -z $(cd "$root" &&
      find pom.xml {core,apps/{calibration,book,chart,command,cli},"$module"}/{pom.xml,src/main} -newer "$stamp" -print -quit) ]]
  }
  is_current && return
  command -v mvn >/dev/null || fail "Maven is needed for the first build; install it and put mvn on the PATH"
  mkdir -p "$root/target" "$root/$module/target" || fail "cannot write to $root, so cannot build"
  (
    # Two first runs at once would spoil each other's jars.
    if command -v flock >/dev/null; then flock 9; fi
    is_current && exit
    echo "meanpath: building $module" >&2
    rm -rf "$stamp" "$root/$module/target/lib"
    touch "$stamp.next"
    if ! mvn -B -q -f "$root/pom.xml" -pl "$module" -am -Dquick -Dmaven.test.skip=true "$@" package \
      </dev/null >"$root/target/build.log" 2>&1; then
      cat "$root/target/build.log" >&2
      fail "the build failed; it needs JDK 17 or later and access to Maven's repository"
    fi
    mv "$stamp.next" "$stamp"
  ) 9>"$root/target/build.lock" || exit 2
}

# Each release's version and commit, oldest first: see docs/compatibility.md.
releases=(0.1.0:d971148 0.2.0:90ab32c)

# export_release COMMIT FOLDER: puts its sources there, if this clone has its history.
export_release() {
  git -C "$root" cat-file -e "$1^{commit}" 2>/dev/null && mkdir -p "$2" &&
    git -C "$root" archive "$1" | tar -x -C "$2"
}

class_path() {
  echo "$root/$1/target/meanpath-${1##*/}.jar:$root/$1/target/lib/*"
}

# shellcheck source=apps/cli/src/dist/bin/java.sh
source "$root/apps/cli/src/dist/bin/java.sh"

# The supported JDKs in the usual places, one home for each version.
installed_jdks() {
  local version home
  for version in 17 25; do
    for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
      if [[ -x $home/bin/javac ]] && grep -qs "^JAVA_VERSION=\"${version}[.\"]" "$home/release"; then
        echo "$home"
        break
      fi
    done
  done
}
