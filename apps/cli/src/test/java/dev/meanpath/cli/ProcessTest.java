package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows. */
@Timeout(120)
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    void longBookStreamsThroughASmallHeap() throws Exception {
        Path book = Files.writeString(
                folder.resolve("book.csv"), "id,strike\n" + ("x".repeat(300) + ",100\n").repeat(150_000));
        Process process = start("-Xmx24m", "book " + book + " --method levy " + Run.TRADE);
        assertThat(process.inputReader().lines().count()).isEqualTo(150_001);
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void millionCorrelationsFitInAModestHeap() throws Exception {
        var market = new StringBuilder("underlying,price,vol\n");
        var pairs = new StringBuilder("first,second,correlation\n");
        for (int first = 0; first < 1414; first++) {
            market.append("U" + first + ",100,0.3\n");
            for (int second = 0; second < first; second++) {
                pairs.append("U" + first + ",U" + second + ",0.5\n");
            }
        }
        Process process = start(
                "-Xmx200m",
                "price --type call --underlying U7 --strike 100 --expiry 1 --fixings 2 --market "
                        + Files.writeString(folder.resolve("market.csv"), market) + " --correlations "
                        + Files.writeString(folder.resolve("pairs.csv"), pairs));
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void resultsComeAsRowsDoAndAStopLeavesThemWhole() throws Exception {
        Process process = start("-Dmeanpath.interactive=true", "book - --format json --method mc " + Run.TRADE);
        process.outputWriter().append("id,paths\nquick,1000\nendless,1e11\n").flush();
        var seen = new StringBuilder();
        while (!seen.toString().endsWith("}")) {
            seen.append((char) process.inputReader().read());
        }
        process.toHandle().destroy();
        assertThat(seen + process.inputReader().lines().collect(Collectors.joining()))
                .contains("quick")
                .endsWith("} ]");
        assertThat(process.errorReader().lines().collect(Collectors.joining()))
                .endsWith("meanpath: interrupted")
                .doesNotContain("Exception");
    }

    private static Process start(String option, String line) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(line.split(" ")));
        return new ProcessBuilder(command).start();
    }
}
