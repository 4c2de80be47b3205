package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Whole books from file to file, by each method, in trades a second. */
final class Books {
    private record Size(String method, int trades) {}

    private static final List<Size> SIZES = List.of(
            new Size("auto", 2000), new Size("exact", 1000), new Size("curran", 20_000), new Size("levy", 20_000));

    /** Each takes as long again in the release, so it runs only these. */
    private static final Set<String> COMPARED =
            Set.of("auto 2000 false", "auto 20000 false", "exact 1000 true", "levy 200000 false");

    private Books() {}

    /** {@code quick} leaves out the larger books. */
    static void write(Markdown page, Path root, boolean quick) throws IOException, InterruptedException {
        int rounds = quick ? 2 : 5;
        List<List<String>> rows = new ArrayList<>();
        for (Size size : SIZES) {
            for (int trades : quick ? List.of(size.trades) : List.of(size.trades, 10 * size.trades)) {
                Path book = Files.writeString(root.resolve("bench/target/desk-book.csv"), DeskBook.of(trades));
                for (boolean greeks : new boolean[] {false, true}) {
                    List<String> words = new ArrayList<>(List.of("book", book.toString(), "--method", size.method));
                    words.addAll(greeks ? List.of("--greeks") : List.of());
                    boolean compared = COMPARED.contains(size.method + " " + trades + " " + greeks);
                    Launches seconds = Launches.of(root, words, compared ? words : List.of(), rounds);
                    rows.add(List.of(
                            "`" + size.method + "`" + (greeks ? ", Greeks" : ""),
                            Markdown.format("%,d", trades),
                            seconds.own().toString(),
                            seconds.own().map(time -> trades / time).toString(),
                            seconds.released()
                                    .map(before -> before.over(seconds.own()).toString())
                                    .orElse("")));
                }
            }
        }
        page.add("## Books")
                .add("""
                        The whole of `scripts/meanpath book`, on all cores, from a cold JVM, %d times. The rows are dated options
                        that all differ, with daily fixings over a month (half of them), a quarter or a year. A small book is mostly
                        the JVM's start and its compiler, so each method also runs one of ten times the size.""".formatted(rounds))
                .table(
                        List.of("method", "trades", "seconds", "trades a second", "times as fast as the last release"),
                        rows);
    }
}
