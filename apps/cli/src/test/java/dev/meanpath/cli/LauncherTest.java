package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.meanpath.command.StandardOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The distribution's launcher, on systems that are not set up as this one is. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"LANG=xx_YY.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_YY.UTF-8", "LC_ALL=POSIX"})
    void argumentsAndFileNamesSurviveAMissingLocale(String locale) throws Exception {
        // The shell makes the name from its bytes, as this JVM's own locale may not hold it.
        String output = bash("""
                name=$'Z\\xc3\\xbcrich'; printf 'strike,vol\\n100,0.3\\n' >"$name.csv"
                env -u LC_ALL %s bash -c 'source "$BIN/java.sh"; run_java "$CLASSES" dev.meanpath.cli.Main "$@"' - \\
                  book "$name.csv" --id "$name" --method levy %s
                rm "$name.csv"
                """.formatted(locale, Run.TRADE));
        assertThat(output).contains("Z\u00FCrich,levy,");
    }

    @Test
    void launcherNeedsNoReadlinkFlagAndNoCLocaleInUtf8() throws Exception {
        String output = bash("""
                mkdir -p tools home/bin links
                tool() { printf '#!/bin/bash\\n%s\\n' "$2" >"$1"; chmod +x "$1"; }
                tool tools/readlink '[[ $1 != -* ]] && exec '"$(command -v readlink)"' "$1"'
                tool tools/locale '[[ $1 == -a ]] && printf "C\\nde_DE.UTF-8\\nen_US.UTF-8\\n" || echo US-ASCII'
                printf '#!/bin/sh\\necho "locale $LC_ALL"\\n' >home/bin/java; chmod +x home/bin/java
                mkdir dist; cp "$BIN"/* dist; ln -s ../dist/meanpath links/first; ln -s "$PWD/links/first" second
                PATH=$PWD/tools:$PATH JAVA_HOME=$PWD/home LC_ALL=C bash ./second
                """);
        assertThat(output).contains("locale en_US.UTF-8");
    }

    @Test
    void closedPipeIsKnownInAnyLanguage() throws Exception {
        bash("mkfifo pipe; touch file");
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("Relais bris\u00E9");
            }
        };
        assertThatThrownBy(() -> new StandardOutput(failing, folder.resolve("pipe")).write(new byte[1]))
                .isInstanceOf(StandardOutput.ClosedException.class);
        assertThatThrownBy(() -> new StandardOutput(failing, folder.resolve("file")).write(new byte[1]))
                .isExactlyInstanceOf(IOException.class);
        assertThat(bash("""
                { echo id; seq 100000; } | meanpath book - --method levy %s | head -1
                echo "status ${PIPESTATUS[1]}"
                """.formatted(Run.TRADE))).contains("status 141").doesNotContain("meanpath:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"meanpath", "\"$JAVA_HOME/bin/java\" -cp \"$CLASSES\" dev.meanpath.cli.JarLauncher"})
    void pipeMayBeGivenByName(String launcher) throws Exception {
        String output = bash("""
                %1$s book <(printf 'id,strike\\nfirst,90\\n') --scenarios <(printf 'scenario,spot\\nup,5%%%%\\n') %2$s
                printf 'id,strike\\nsecond,90\\n' | %1$s book /dev/stdin %2$s
                """.formatted(launcher, "--method levy " + Run.TRADE));
        assertThat(output).contains("first,levy,", ",up,", "second,levy,").doesNotContain("meanpath:");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void jarKeepsNamesInTheCLocale() throws Exception {
        String output = bash("""
                name=$'Z\\xc3\\xbcrich'; printf 'strike,vol\\n100,0.3\\n' >"$name.csv"
                LC_ALL=C "$JAVA_HOME/bin/java" -cp "$CLASSES" dev.meanpath.cli.JarLauncher \\
                  book "$name.csv" --id "$name" --method levy %s
                rm "$name.csv"
                """.formatted(Run.TRADE));
        assertThat(output).contains("Z\u00FCrich,levy,");
    }

    @Test
    void scriptsFindTheProjectWhateverCdpathIs() throws Exception {
        Path project = Path.of("../..").toRealPath();
        assertThat(bash("cd '" + project + "'; export CDPATH=.:/tmp; source scripts/common.sh; echo \"$root\""))
                .isEqualTo(project + "\n");
    }

    @Test
    void missingTemporaryFolderIsNamedAsTheCause() throws Exception {
        Files.write(folder.resolve("book.xlsx"), Workbooks.of("Trades", "id,strike\na,90"));
        assertThat(bash("! JAVA_OPTS=-Djava.io.tmpdir=$PWD/gone meanpath book book.xlsx " + Run.TRADE))
                .contains("the temporary folder", "gone is missing");
    }

    private String bash(String script) throws Exception {
        return Shell.run(folder, script);
    }
}
