package dev.meanpath.internal.estimator;

import dev.meanpath.contract.PathPayoff;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** The payoffs that one thread has had the host make, kept so that pricing a contract again allocates nothing. */
final class HostPayoffs {
    /** A workspace that goes round more contracts than this makes their payoffs again. */
    private static final int MOST_KEPT = 64;

    private final List<Kept> kept = new ArrayList<>();

    private static final class Kept {
        private final IntFunction<? extends PathPayoff> maker;
        private final int paths;
        private final PathPayoff[] payoffs;

        Kept(IntFunction<? extends PathPayoff> maker, int paths, PathPayoff[] payoffs) {
            this.maker = maker;
            this.paths = paths;
            this.payoffs = payoffs;
        }
    }

    /** At least so many distinct payoffs, for blocks of these paths. Whatever the host's code throws passes through. */
    PathPayoff[] atLeast(int count, IntFunction<? extends PathPayoff> maker, int paths) {
        for (int i = kept.size() - 1; i >= 0; i--) {
            Kept next = kept.get(i);
            if (next.maker.equals(maker) && next.paths == paths) {
                if (next.payoffs.length >= count) {
                    return next.payoffs;
                }
                kept.remove(i);
            }
        }
        var made = new PathPayoff[count];
        for (int i = 0; i < count; i++) {
            made[i] = Objects.requireNonNull(maker.apply(paths), "no payoff was made");
            if (i > 0 && made[i] == made[0]) {
                throw new IllegalStateException("one payoff was given twice; make a new one at each call");
            }
        }
        if (kept.size() == MOST_KEPT) {
            kept.remove(0);
        }
        kept.add(new Kept(maker, paths, made));
        return made;
    }

    void clear() {
        kept.clear();
    }
}
