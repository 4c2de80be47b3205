package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole-process runs of the command line, in turn. */
final class ColdStart {
    private static final String TRADE =
            "price --type call --spot 100 --strike 100 --rate 0.05 --vol 0.3 --expiry 1 --fixings 252";
    private static final String SMALL = " --method mc --paths 131072";
    private static final List<String> RUNS = List.of("", SMALL, SMALL + " --kernel scalar", SMALL + " --kernel vector");

    private ColdStart() {}

    static void write(Markdown page, Path launcher, int rounds) throws IOException, InterruptedException {
        List<List<Double>> seconds =
                RUNS.stream().<List<Double>>map(run -> new ArrayList<>()).toList();
        // The first round may have to build.
        for (int round = -1; round < rounds; round++) {
            for (int i = 0; i < RUNS.size(); i++) {
                long started = System.nanoTime();
                Processes.output(
                        Stream.concat(Stream.of(launcher.toString()), Stream.of((TRADE + RUNS.get(i)).split(" ", -1)))
                                .toList());
                if (round >= 0) {
                    seconds.get(i).add((double) (System.nanoTime() - started) / 1e9);
                }
            }
        }
        List<Sample> samples = seconds.stream().map(Sample::new).toList();
        page.add("## Cold start")
                .add(
                        "The whole of `scripts/meanpath price` on the standard trade, " + rounds
                                + " times each, in turn. A run this small"
                                + " stays on the scalar twin by default, as compiling the vector passes would take longer than the run.")
                .table(
                        List.of("further flags", "seconds", "against `--kernel scalar`"),
                        IntStream.range(0, RUNS.size())
                                .mapToObj(i -> List.of(
                                        i == 0 ? "none" : "`" + RUNS.get(i).strip() + "`",
                                        samples.get(i).toString(),
                                        i % 2 == 1
                                                ? samples.get(i)
                                                        .over(samples.get(2))
                                                        .toString()
                                                : ""))
                                .toList());
    }
}
