package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A desk's book under scenarios, in whole processes that take turns. */
final class RiskRuns {
    private static final int TRADES = 2000;
    private static final int SCENARIOS = 250;
    private static final int MANY_TRADES = 20_000;
    private static final int MANY_SCENARIOS = 1000;

    private final Path root;
    private final int rounds;

    private RiskRuns(Path root, int rounds) {
        this.root = root;
        this.rounds = rounds;
    }

    static void write(Markdown page, Path root, int rounds) throws IOException, InterruptedException {
        var runs = new RiskRuns(root, rounds);
        page.add("## Value at risk").add("""
                Whole processes on all cores, from a cold JVM, %d times each and in turn. The trades are dated options with daily fixings
                over a month, a quarter or a year. Each scenario moves their spots by a daily return. `var`
                [revalues in full](../risk.md#how-var-saves-time) only the scenarios that might be among the worst. This book is long calls and
                puts, so its value has a minimum, near which many scenarios almost tie.""".formatted(rounds));
        runs.speeds(page);
        runs.growth(page);
    }

    private void speeds(Markdown page) throws IOException, InterruptedException {
        List<String> names = new ArrayList<>(List.of("`var`", "`book --scenarios`"));
        List<List<String>> commands =
                new ArrayList<>(List.of(own("var", TRADES, SCENARIOS), own("book", TRADES, SCENARIOS)));
        if (Release.isBuilt()) {
            names.add("the last release's `book --scenarios`");
            commands.add(Launches.command(Release.launcher(), words("book", TRADES, SCENARIOS)));
        }
        List<Sample> seconds = Launches.inTurn(commands, rounds);
        Sample last = seconds.get(seconds.size() - 1);
        page.table(
                List.of(
                        Markdown.format("%,d trades under %,d scenarios", TRADES, SCENARIOS),
                        "seconds",
                        "times as fast as the last row"),
                IntStream.range(0, names.size())
                        .mapToObj(i -> List.of(
                                names.get(i),
                                seconds.get(i).toString(),
                                last.over(seconds.get(i)).toString()))
                        .toList());
    }

    private void growth(Markdown page) throws IOException, InterruptedException {
        int[][] sizes = {
            {MANY_TRADES / 10, MANY_SCENARIOS}, {MANY_TRADES, MANY_SCENARIOS / 10}, {MANY_TRADES, MANY_SCENARIOS}
        };
        List<List<String>> commands = new ArrayList<>();
        for (int[] size : sizes) {
            commands.add(Stream.concat(
                            Stream.of("bash", "-c", "JAVA_OPTS=-Xmx512m exec \"$0\" \"$@\""),
                            own("var", size[0], size[1]).stream())
                    .toList());
        }
        List<Sample> seconds = Launches.inTurn(commands, rounds);
        page.add("`var` in a heap of 512 MB:")
                .table(
                        List.of("trades", "scenarios", "seconds", "the last row's time over this one's"),
                        IntStream.range(0, sizes.length)
                                .mapToObj(i -> List.of(
                                        Markdown.format("%,d", sizes[i][0]),
                                        Markdown.format("%,d", sizes[i][1]),
                                        seconds.get(i).toString(),
                                        seconds.get(sizes.length - 1)
                                                .over(seconds.get(i))
                                                .toString()))
                                .toList());
    }

    private List<String> own(String command, int trades, int scenarios) throws IOException {
        return Launches.command(root.resolve("scripts/meanpath"), words(command, trades, scenarios));
    }

    private List<String> words(String command, int trades, int scenarios) throws IOException {
        var random = new SplittableRandom(1);
        var moves = new StringBuilder("scenario,spot\n");
        for (int i = 0; i < scenarios; i++) {
            // About oil's: 2% on most days, and now and then far more.
            moves.append("day " + i + "," + Math.expm1(random.nextGaussian() * (random.nextInt(10) == 0 ? 0.05 : 0.02))
                    + "\n");
        }
        return List.of(
                command,
                Files.writeString(root.resolve("bench/target/desk-" + trades + ".csv"), DeskBook.of(trades))
                        .toString(),
                "--scenarios",
                Files.writeString(root.resolve("bench/target/moves-" + scenarios + ".csv"), moves)
                        .toString());
    }
}
