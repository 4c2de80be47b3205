package dev.meanpath.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    @TempDir
    Path folder;

    @Test
    void javaPeersGiveTheExactPrice() {
        ScalarBaseline.Estimate baseline = new ScalarBaseline(12).price(200_000, 1);
        assertThat(baseline.price()).isCloseTo(8.4742895370, within(4.5 * baseline.error()));
        assertThat(baseline.error() * Math.sqrt(200_000)).isBetween(0.4, 0.6);
        Peers.Run finmath = Peers.run("finmath");
        assertThat(finmath.price()).isCloseTo(7.9708432725, within(4.5 * finmath.error()));
        assertThat(finmath.error()).isLessThan(0.01);
    }

    @Test
    void everyWorkloadsNameResolves() {
        Stream<String> names = Stream.of("kernel", "estimators", "accuracy", "methods", "peers")
                .flatMap(group -> Workloads.group(group).stream());
        assertThat(Stream.concat(names, JmhRuns.PROFILED.stream()).map(Workloads::named))
                .doesNotContainNull();
    }

    @Test
    void slowerKernelIsARegressionButSlowerMachineIsNot() throws IOException {
        Results before = run("10, 10.1, 9.9", "1, 1.01, 0.99");
        assertThat(Regressions.between(before, run("15, 20, 10", "1.5, 2, 1.01")))
                .isEmpty();
        assertThat(Regressions.between(before, run("10, 10, 10", "1.3, 1.31, 1.29")))
                .singleElement()
                .asString()
                .contains("vector/252");
    }

    private Results run(String baseline, String kernel) throws IOException {
        return new Results(Files.writeString(folder.resolve("jmh.json"), """
                [{"params": {"group": "kernel", "setup": "any"}, "secondaryMetrics": {
                  "baseline/252": {"rawData": [[%s]]}, "vector/252": {"rawData": [[%s]]}}}]""".formatted(baseline, kernel)));
    }
}
