package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.OutputFile;
import dev.meanpath.book.output.RiskReport;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a run ends, each output file is the old one or the whole new one, and nothing else is left. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class OutputFilesTest {
    private static final String OLD_RISKS = String.join(",", RiskReport.COLUMNS) + "\nold\n";
    private static final String OLD_TOTALS = String.join(",", RiskReport.TOTAL_COLUMNS) + "\nold\n";
    private static final String OLD_PAGE = "<p>old</p>";
    private static final String RISK =
            " --type call --underlying W --strike 70 --expiry 4 --fixings 40 --market market.csv"
                    + " --paths 512 --risk out/risks.csv";
    private static final String RISKS = RISK + " --risk-totals out/totals.csv";

    @TempDir
    Path folder;

    @BeforeEach
    void writeOldFiles() throws IOException {
        Files.writeString(
                folder.resolve("market.csv"),
                IntStream.rangeClosed(1, 40)
                        .mapToObj(i -> "W," + (i / 10.0 + 0.05) + ",70,0.3\n")
                        .collect(Collectors.joining("", "underlying,expiry,price,vol\n", "")));
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("risks.csv"), OLD_RISKS);
        Files.writeString(folder.resolve("out/totals.csv"), OLD_TOTALS);
        Files.writeString(folder.resolve("out/page.html"), OLD_PAGE);
    }

    /** A limit of 1 KB on any file stands in for a full disk. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "price" + RISK,
                "book <(echo id; seq 20)" + RISKS,
                "report --out out/page.html " + Run.TRADE,
                "calibrate <(printf 'expiry,strike,vol\\n1,90,0.2\\n') --model black-scholes --spot 90 --out out/page.html"
            })
    void starvedWriterKeepsTheOldFile(String command) throws Exception {
        String output =
                Shell.run(folder, "ulimit -f 1; JAVA_OPTS=-XX:-UsePerfData meanpath " + command + "; echo status $?");
        assertThat(output)
                .contains("status 2")
                .containsPattern("cannot (be written|write)")
                .doesNotContain("Exception");
        assertOldFilesAreWhole();
    }

    @Test
    void closedPipeKeepsTheOldFiles() throws Exception {
        assertThat(Shell.run(
                        folder,
                        "meanpath book <(echo id; seq 100000)" + RISKS
                                + " | head -300 | wc -l; echo status ${PIPESTATUS[0]}"))
                .contains("300\n", "status 141");
        assertOldFilesAreWhole();
    }

    @Test
    void interruptKeepsTheOldFiles() throws Exception {
        // The pipe stays open, so the book waits for more rows with some risks written.
        String output = Shell.run(folder, """
                mkfifo rows
                (run_java "$CLASSES" dev.meanpath.cli.Main book rows %s >results.csv) &
                exec 3>rows; echo id >&3; seq 500 >&3
                until [[ -n $(find out -name '.*' -size +8) ]]; do sleep 0.1; done
                kill $!; wait $!; echo status $?
                """.formatted(RISKS));
        assertThat(output).contains("interrupted", "status 143");
        assertOldFilesAreWhole();
    }

    @Test
    void pageThatIsNeverPublishedLeavesTheOldOne() throws IOException {
        try (OutputFile page =
                LocalStorage.FILES.create(folder.resolve("out/page.html").toString())) {
            page.stream().write("<p>ne".getBytes(StandardCharsets.UTF_8));
            page.store();
            assertThat(folder.resolve("out/page.html")).hasContent(OLD_PAGE);
        }
        assertOldFilesAreWhole();
    }

    @Test
    void wholeRunReplacesTheFileBehindALinkAndKeepsItsPermissions() throws Exception {
        Shell.run(
                folder,
                "mv out/risks.csv kept.csv; chmod 640 kept.csv; ln -s ../kept.csv out/risks.csv; meanpath book <(echo id; echo a)"
                        + RISKS);
        assertThat(folder.resolve("out/risks.csv")).isSymbolicLink();
        assertThat(folder.resolve("kept.csv")).content().hasLineCount(41);
        assertThat(folder.resolve("out/totals.csv")).content().hasLineCount(41);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("kept.csv"))))
                .isEqualTo("rw-r-----");
    }

    private void assertOldFilesAreWhole() {
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("risks.csv", "totals.csv", "page.html");
        assertThat(folder.resolve("out/risks.csv")).hasContent(OLD_RISKS);
        assertThat(folder.resolve("out/totals.csv")).hasContent(OLD_TOTALS);
        assertThat(folder.resolve("out/page.html")).hasContent(OLD_PAGE);
    }
}
