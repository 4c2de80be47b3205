# Sourced by the launchers: starts Java with the Vector API. Honours JAVA_HOME and JAVA_OPTS.
# shellcheck shell=bash

# run_java CLASS_PATH MAIN_CLASS [ARGUMENT...]: replaces the shell with Java.
run_java() {
  local java=${JAVA_HOME:+$JAVA_HOME/bin/}java classes=$1 options=(--add-modules jdk.incubator.vector) own
  shift
  if ! command -v "$java" >/dev/null; then
    echo "meanpath: cannot run $java; install JDK 17 or later, or correct JAVA_HOME" >&2
    exit 2
  fi
  # HotSpot leaves AVX-512 off on early Skylake servers, where it nearly doubles the kernel's speed.
  if grep -qs -m1 avx512dq /proc/cpuinfo; then options+=(-XX:UseAVX=3); fi
  if [[ -t 2 ]]; then options+=(-Dmeanpath.interactive=true); fi
  # A cold run waits for the compiler. Less inlining gets it compiled sooner, and so for a book does a simpler collector.
  if [[ " $* " =~ \ dev\.meanpath\.cli\.Main\ (book|price|var)\  ]]; then options+=(-XX:FreqInlineSize=50 -XX:InlineSmallCode=700); fi
  if [[ " $* " =~ \ dev\.meanpath\.cli\.Main\ (book|var)\  ]]; then
    [[ ${JAVA_OPTS:-}${JDK_JAVA_OPTIONS:-}${JAVA_TOOL_OPTIONS:-}${_JAVA_OPTIONS:-} =~ GC|@|Flags|OptionsFile ]] || options+=(-XX:+UseSerialGC)
  fi
  # A value at risk runs much code a few thousand times, which is not worth the compiler's best effort.
  if [[ " $* " == *' dev.meanpath.cli.Main var '* ]]; then
    options+=(-XX:Tier4InvocationThreshold=15000 -XX:Tier4MinInvocationThreshold=1800 -XX:Tier4CompileThreshold=45000)
  fi
  use_working_locale
  read -r -d '' -a own <<<"${JAVA_OPTS:-}" || true
  exec "$java" "${options[@]}" ${own[@]+"${own[@]}"} -cp "$classes" "$@" 2> >(drop_incubator_notice >&2)
}

# Java decodes arguments and file names by the locale. The C locale loses all but ASCII, and so does one with any part
# that is not installed, of which the locale command complains.
use_working_locale() {
  local name
  case $(locale charmap 2>&1) in '' | *' '* | *ASCII | ANSI_X3.4-1968) ;; *) return 0 ;; esac
  # Where no locales can be listed, as with musl, this name works.
  name=$(locale -a 2>/dev/null | grep -aiE '^(C|en_US)\.utf-?8$' || locale -a 2>/dev/null | grep -aiE '\.utf-?8$' || echo C.UTF-8)
  export LC_ALL=${name%%$'\n'*}
}

# The JVM announces an incubator module at every start, and has no switch against that.
drop_incubator_notice() {
  trap '' INT TERM
  local line
  while IFS= read -r line; do
    [[ $line == 'WARNING: Using incubator modules'* ]] && exec cat
    printf '%s\n' "$line"
  done
}
