package dev.meanpath.bench;

import dev.meanpath.book.csv.LocalStorage;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the report's benchmarks, one JVM after another. */
final class JmhRuns {
    static final String ALLOCATION = "gc.alloc.rate.norm";
    static final List<String> PROFILED = List.of(
            "vector/252",
            "single/vector/252",
            "family/GREEKS",
            "greeks/252",
            "strikes/252",
            "auto/252",
            "sum/risks",
            "smile/auto",
            "host/controlled",
            "paths/14",
            "paths/18");

    /** Intervals are taken across these. */
    static final int FORKS = 5;

    private final boolean quick;
    private final Consumer<String> notices;
    private final List<RunResult> results = new ArrayList<>();

    JmhRuns(boolean quick, Consumer<String> notices) {
        this.quick = quick;
        this.notices = notices;
    }

    /** The kernel, the families and the baskets run in every setup; the rest in the first. */
    void blackScholes(List<Platform> setups) {
        for (Platform setup : quick
                ? setups.stream()
                        .filter(one -> one.java().equals(setups.get(0).java()))
                        .toList()
                : setups) {
            sideBySide(setup, "kernel", quick ? 2 : 6, quick ? 2 : 10);
            sideBySide(setup, FamilyWorkloads.GROUP, 3, quick ? 1 : 5);
            sideBySide(setup, BasketWorkloads.GROUP, quick ? 3 : 6, quick ? 1 : 4);
        }
        Platform first = setups.get(0);
        sideBySide(first, "estimators", 1, quick ? 1 : 4);
        sideBySide(first, "methods", quick ? 2 : 6, quick ? 1 : 4);
        sideBySide(first, "trades", quick ? 3 : 8, quick ? 1 : 5);
        if (!quick) {
            sideBySide(first, "peers", 3, 6);
            sideBySide(first, "accuracy", 1, 1);
        }
        for (String workload : quick ? PROFILED.subList(0, 1) : PROFILED) {
            measure(
                    first,
                    workload,
                    options(first, SingleBenchmark.class, 3, 1)
                            .param("workload", workload)
                            .addProfiler(GCProfiler.class));
        }
    }

    /** The steps run in every setup, and the rest in the first. */
    void otherModels(List<Platform> setups) {
        setups.forEach(setup -> sideBySide(setup, SmileWorkloads.STEPS, 3, 3));
        sideBySide(setups.get(0), SmileWorkloads.TARGETS, 3, 3);
        setups.forEach(setup -> sideBySide(setup, TermsWorkloads.GROUP, 3, 3));
    }

    void write(Path json) {
        var text = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, StandardCharsets.UTF_8))
                .writeOut(results);
        // Paths say nothing to a reader elsewhere, and percentiles only repeat the raw data, whose last digits are
        // noise.
        LocalStorage.FILES.write(
                json.toString(),
                text.toString(StandardCharsets.UTF_8)
                        .replaceAll("\"jvm\" : \".*\"", "\"jvm\" : \"java\"")
                        .replaceAll("(-D" + Peers.FOLDER + "=)[^\"]*", "$1bench/target/peers")
                        .replaceAll("(-D" + Release.FOLDER + "=)[^\"]*", "$1bench/target/released")
                        .replaceAll("(?s)\"scorePercentiles\" : \\{.*?},\\s*", "")
                        .replaceAll("(?<=\\.\\d{6})\\d+", "")
                        .replaceAll("\\n\\s*(?=[\\d\\]\\[-])", " "));
    }

    private void sideBySide(Platform setup, String group, int warmUps, int iterations) {
        measure(
                setup,
                group,
                options(setup, SideBySideBenchmark.class, warmUps, iterations)
                        .param("group", group)
                        .addProfiler(Laps.class));
    }

    /** An iteration takes a second, or one round if that is longer. */
    private ChainedOptionsBuilder options(Platform setup, Class<?> benchmark, int warmUps, int iterations) {
        List<String> flags = new ArrayList<>(setup.flags());
        for (String folder : List.of(Peers.FOLDER, Release.FOLDER)) {
            flags.add("-D" + folder + "=" + System.getProperty(folder, "."));
        }
        return new OptionsBuilder()
                .include(benchmark.getName())
                .param("setup", setup.name())
                .jvm(setup.java())
                .jvmArgs(flags.toArray(String[]::new))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupTime(TimeValue.seconds(1))
                .measurementTime(TimeValue.seconds(1))
                .warmupIterations(warmUps)
                .measurementIterations(iterations)
                .forks(FORKS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private void measure(Platform setup, String what, ChainedOptionsBuilder options) {
        notices.accept("measuring " + what + " on " + setup.name());
        try {
            results.addAll(new Runner(options.build()).run());
        } catch (RunnerException e) {
            // JMH keeps what a fork threw among its cause's suppressed exceptions.
            Object reason =
                    e.getCause() == null ? e.getMessage() : List.of(e.getCause().getSuppressed());
            throw new IllegalStateException(what + " failed on " + setup.name() + ": " + reason, e);
        }
    }
}
