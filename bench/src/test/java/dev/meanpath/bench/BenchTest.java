package dev.meanpath.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.pricing.Pricer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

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
    void scalarHestonLoopGivesTheReferencePrice() {
        ScalarBaseline.Estimate estimate = new ScalarHeston(StandardTrade.FIXINGS).price(200_000, 1);
        assertThat(estimate.price()).isCloseTo(SmileWorkloads.REFERENCE_PRICE, within(4.5 * estimate.error()));
        assertThat(estimate.error()).isLessThan(0.015);
    }

    @Test
    void scalarLocalVolLoopGivesThePrice() {
        ScalarBaseline.Estimate estimate = new ScalarLocalVol(Skew.INDEX).price(200_000, 1);
        double price = Pricer.auto()
                .price(LocalVolWorkloads.DAILY, LocalVolWorkloads.MARKET)
                .price();
        assertThat(estimate.price()).isCloseTo(price, within(4.5 * estimate.error() + LocalVolWorkloads.EULER_BIAS));
        assertThat(estimate.error()).isLessThan(0.015);
    }

    @Test
    void everyWorkloadsNameResolves() {
        Stream<String> names = Stream.of(
                        "kernel",
                        "estimators",
                        "accuracy",
                        "methods",
                        "trades",
                        "peers",
                        FamilyWorkloads.GROUP,
                        SmileWorkloads.STEPS,
                        SmileWorkloads.TARGETS,
                        TermsWorkloads.GROUP)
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

    @Test
    void intervalIsTakenAcrossForksHoweverSteadyTheirIterations() {
        var sample = new Sample(List.of(List.of(11.7, 11.7, 11.7), List.of(10.3, 10.3, 10.3)));
        assertThat(sample.mean()).isCloseTo(11, within(1e-12));
        // Student's quantile for one degree of freedom, times the error of a mean of two.
        assertThat(sample.error()).isCloseTo(12.7062 * 0.7, within(1e-3));
    }

    @Test
    void jmhListsABenchmarkForEachQuestionAndAllOfThemRun() throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include("bench.jmh")
                        .param("fixings", "12")
                        .param("side", "vector")
                        .param("precision", "single")
                        .param("mirrors", "auto")
                        .forks(0)
                        .warmupIterations(0)
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(1))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        assertThat(results.stream()
                        .map(result -> result.getParams().getBenchmark().replaceAll(".*\\.(\\w+)Benchmark.*", "$1"))
                        .distinct())
                .containsExactlyInAnyOrder("Baseline", "Book", "Estimator", "Formula", "Greeks", "Kernel", "Pass");
    }

    /** Each figure is a fork of one iteration. */
    private Results run(String baseline, String kernel) throws IOException {
        return new Results(Files.writeString(
                folder.resolve("jmh.json"), """
                [{"params": {"group": "kernel", "setup": "any"}, "secondaryMetrics": {
                  "baseline/252": {"rawData": [[%s]]}, "vector/252": {"rawData": [[%s]]}}}]""".formatted(baseline.replace(",", "], ["), kernel.replace(",", "], ["))));
    }
}
