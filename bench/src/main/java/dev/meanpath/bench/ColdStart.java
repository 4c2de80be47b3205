package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Whole-process runs of the command line, in turn with the last release's. */
final class ColdStart {
    private static final String TRADE =
            "price --type call --spot 100 --strike 100 --rate 0.05 --vol 0.3 --expiry 1 --fixings 252";
    private static final String SMALL = " --method mc --paths 131072";
    private static final String LARGE = " --method mc --paths 4000000";
    private static final int BOOK_TRADES = 2000;

    private ColdStart() {}

    static void write(Markdown page, Path root, int rounds) throws IOException, InterruptedException {
        List<Path> launchers = new ArrayList<>(List.of(root.resolve("scripts/meanpath")));
        launchers.addAll(Release.isBuilt() ? List.of(Release.launcher()) : List.of());
        List<List<String>> rows = new ArrayList<>();
        for (String flags : List.of("", SMALL, SMALL + " --kernel vector", LARGE)) {
            String label = flags.isEmpty() ? "`price`" : "`price" + flags + "`";
            rows.add(row(label, List.of((TRADE + flags).split(" ", -1)), launchers, rounds));
        }
        Path book = Files.writeString(root.resolve("bench/target/desk-book.csv"), DeskBook.of(BOOK_TRADES));
        rows.add(row("`book`, 2,000 trades", List.of("book", book.toString()), launchers, (rounds + 1) / 2));
        page.add("## Cold start")
                .add("""
                        The whole of `scripts/meanpath`, on all cores, from a cold JVM. `price` is of the standard trade, %d times.
                        The book has dated options with daily fixings over a month, a quarter or a year, and runs half as often.
                        Each process is one sample.""".formatted(rounds))
                .table(List.of("command", "seconds", "share of the last release's time"), rows);
    }

    private static List<String> row(String label, List<String> words, List<Path> launchers, int rounds)
            throws IOException, InterruptedException {
        List<List<List<Double>>> seconds = launchers.stream()
                .<List<List<Double>>>map(launcher -> new ArrayList<>())
                .toList();
        // The first round may have to build.
        for (int round = -1; round < rounds; round++) {
            for (int i = 0; i < launchers.size(); i++) {
                long started = System.nanoTime();
                Processes.output(Stream.concat(Stream.of(launchers.get(i).toString()), words.stream())
                        .toList());
                if (round >= 0) {
                    seconds.get(i).add(List.of((double) (System.nanoTime() - started) / 1e9));
                }
            }
        }
        var own = new Sample(seconds.get(0));
        return List.of(
                label,
                own.toString(),
                seconds.size() > 1 ? own.over(new Sample(seconds.get(1))).toString() : "not run");
    }
}
