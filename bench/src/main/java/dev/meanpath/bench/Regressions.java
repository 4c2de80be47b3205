package dev.meanpath.bench;

import dev.meanpath.InvalidInputException;
import java.util.ArrayList;
import java.util.List;

/** Compares two runs. Times count as shares of the scalar baseline's beside them, as machines differ and drift. */
final class Regressions {
    /** Separate JVMs differ by some percent even when nothing has changed. */
    private static final double SLOWER = 1.10;

    /** JMH's own allocation, spread over few calls, reaches some tens of bytes. */
    private static final double MORE_BYTES = 1000;

    private Regressions() {}

    /** One line for each figure that got worse by more than a tenth and more than its error. */
    static List<String> between(Results before, Results after) {
        List<Results.Key> shared =
                after.keys().stream().filter(before.keys()::contains).toList();
        if (shared.isEmpty()) {
            throw InvalidInputException.of(
                    "against", "a run with no figure in common", "compare runs with the same JDK and instruction set");
        }
        List<String> lines = new ArrayList<>();
        for (Results.Key key : shared) {
            boolean bytes = key.metric().equals(JmhRuns.ALLOCATION);
            if (bytes || (key.metric().contains("/") && !key.metric().matches("(peer|release)/.*"))) {
                Sample old = figure(before, key, bytes);
                Sample now = figure(after, key, bytes);
                if (now.mean() > SLOWER * old.mean()
                        && now.mean() - old.mean() > old.error() + now.error() + (bytes ? MORE_BYTES : 0)) {
                    lines.add(key.setup() + ", " + key.group() + ", " + key.metric() + ": " + old + " became " + now);
                }
            }
        }
        return lines;
    }

    private static Sample figure(Results results, Results.Key key, boolean absolute) {
        Sample sample = results.get(key.setup(), key.group(), key.metric());
        return absolute ? sample : sample.over(results.get(key.setup(), key.group(), Workloads.YARDSTICK));
    }
}
