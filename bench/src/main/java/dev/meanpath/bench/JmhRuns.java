package dev.meanpath.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
    static final List<String> PROFILED =
            List.of("vector/252", "greeks/252", "strikes/252", "auto/252", "paths/14", "paths/18");

    private final boolean quick;
    private final Consumer<String> notices;
    private final List<RunResult> results = new ArrayList<>();

    JmhRuns(boolean quick, Consumer<String> notices) {
        this.quick = quick;
        this.notices = notices;
    }

    /** The kernel runs in every setup; the rest in the first. */
    void run(List<Platform> setups, Path json) throws IOException {
        for (Platform setup : quick
                ? setups.stream()
                        .filter(one -> one.java().equals(setups.get(0).java()))
                        .toList()
                : setups) {
            sideBySide(setup, "kernel", 3, 2);
        }
        Platform first = setups.get(0);
        sideBySide(first, "estimators", 2, 1);
        sideBySide(first, "methods", 4, 1);
        if (!quick) {
            sideBySide(first, "peers", 2, 1);
            sideBySide(first, "accuracy", 1, 1);
        }
        for (String workload : quick ? PROFILED.subList(0, 1) : PROFILED) {
            measure(
                    first,
                    workload,
                    options(first, SingleBenchmark.class)
                            .param("workload", workload)
                            .addProfiler(GCProfiler.class)
                            .warmupIterations(8)
                            .measurementIterations(3));
        }
        var text = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, StandardCharsets.UTF_8))
                .writeOut(results);
        // Paths say nothing to a reader elsewhere, and percentiles only repeat the raw data.
        Files.writeString(
                json,
                text.toString(StandardCharsets.UTF_8)
                        .replaceAll("\"jvm\" : \".*\"", "\"jvm\" : \"java\"")
                        .replaceAll("(-D" + Peers.FOLDER + "=)[^\"]*", "$1bench/target/peers")
                        .replaceAll("(?s)\"scorePercentiles\" : \\{.*?},\\s*", "")
                        .replaceAll("\\n\\s*(?=[\\d\\]\\[-])", " "));
    }

    private void sideBySide(Platform setup, String group, int warmUps, int forks) {
        measure(
                setup,
                group,
                options(setup, SideBySideBenchmark.class)
                        .param("group", group)
                        .addProfiler(Laps.class)
                        .warmupIterations(warmUps)
                        .warmupTime(TimeValue.seconds(2))
                        .measurementIterations(quick || group.equals("accuracy") ? 4 : 10)
                        .measurementTime(TimeValue.seconds(2))
                        .forks(quick ? 1 : forks));
    }

    private ChainedOptionsBuilder options(Platform setup, Class<?> benchmark) {
        List<String> flags = new ArrayList<>(setup.flags());
        flags.addAll(List.of(
                "--add-modules=jdk.incubator.vector",
                "-D" + Peers.FOLDER + "=" + System.getProperty(Peers.FOLDER, ".")));
        return new OptionsBuilder()
                .include(benchmark.getName())
                .param("setup", setup.name())
                .jvm(setup.java())
                .jvmArgs(flags.toArray(String[]::new))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .warmupTime(TimeValue.seconds(1))
                .measurementTime(TimeValue.seconds(1))
                .forks(1)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private void measure(Platform setup, String what, ChainedOptionsBuilder options) {
        notices.accept("measuring " + what + " on " + setup.name());
        try {
            results.addAll(new Runner(options.build()).run());
        } catch (RunnerException e) {
            throw new IllegalStateException(what + " failed on " + setup.name() + ": " + e.getMessage(), e);
        }
    }
}
