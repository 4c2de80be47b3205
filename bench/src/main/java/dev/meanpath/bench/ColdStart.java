package dev.meanpath.bench;

import dev.meanpath.chart.Markdown;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whole-process runs of the command line, in turn with the last release's if that is asked for. */
final class ColdStart {
    private static final String TRADE =
            "price --type call --spot 100 --strike 100 --rate 0.05 --vol 0.3 --expiry 1 --fixings 252";
    private static final String SMALL = " --method mc --paths 131072";
    private static final String LARGE = " --method mc --paths 4000000";

    /** The README's command. It has no more error than the last release has with {@link #PAIRS}. */
    private static final String FAMILIES = " --method mc --mirrors auto --paths 21000000";

    private static final String PAIRS = " --method mc --paths 20000000";

    private ColdStart() {}

    static void write(Markdown page, Path root, int rounds) throws IOException, InterruptedException {
        List<List<String>> rows = new ArrayList<>();
        for (String flags : List.of("", SMALL, SMALL + " --kernel vector", LARGE, FAMILIES)) {
            Launches seconds = Launches.of(root, words(flags), words(flags.equals(FAMILIES) ? PAIRS : flags), rounds);
            rows.add(List.of(
                    "`price" + flags + "`",
                    seconds.own().toString(),
                    seconds.released()
                            .map(before -> seconds.own().over(before).toString())
                            .orElse("")));
        }
        page.add("## Cold start")
                .add("""
                        The whole of `scripts/meanpath` for the standard trade, on all cores, from a cold JVM, %d times. Each
                        process is one sample.%s""".formatted(
                        rounds,
                        Release.isBuilt()
                                ? " In the last row the release runs `" + PAIRS.strip() + "`, for the same error."
                                : ""))
                .table(List.of("command", "seconds", "share of the last release's time"), rows);
    }

    private static List<String> words(String flags) {
        return List.of((TRADE + flags).split(" ", -1));
    }
}
