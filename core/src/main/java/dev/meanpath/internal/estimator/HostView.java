package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.PathPayoff;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.model.WatchedModel;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.HostTrade;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One thread's side of a host's payoff: it makes every call to the host's code, and is the fixing that is shown. What runs at each
 * fixing reads only its own fields, as a few more lookups there cost as much as the host's loop.
 */
public final class HostView implements PathPayoff.Fixing {
    private static final PathPayoff[] NONE = {};

    final Lanes lanes;

    private final Block block;
    private final HostPayoffs kept = new HostPayoffs();
    private final HostTrade trade;
    private Row[] rows = {};
    private double[] scales = {};
    private double[] shifts = {};
    private int width;
    private int nodes;

    // The scenarios that see the paths of this replay, and a payoff for each.
    int firstScenario;
    int endScenario;
    private PathPayoff[] payoffs = NONE;

    // Where the replay has got to.
    private int scenario;
    private int step;
    private int owner;

    /** It has an array to itself, as the compiler vectorizes a loop only if its arrays have the same index. */
    private static final class Row implements PathPayoff.Prices {
        private final double[] values = new double[WIDE];
        private double scale;
        private double shift;

        @Override
        public double get(int path) {
            return scale * values[path] + shift;
        }
    }

    public HostView(Block block, HostTrade trade) {
        this.block = block;
        this.trade = trade;
        lanes = block.lanes();
    }

    /** Lets go of the host's code. */
    public void forget() {
        kept.clear();
        payoffs = NONE;
    }

    @Override
    public int index() {
        return step;
    }

    @Override
    public PathPayoff.Prices prices(int underlying) {
        Row row = rows[Objects.checkIndex(underlying, width)];
        int at = scenario * nodes + step * width + underlying;
        row.scale = scales[at];
        row.shift = shifts[at];
        return row;
    }

    @Override
    public double toPayment() {
        SignedSum sum = trade.sum(scenario);
        return sum.discount(sum.observations.time[step]) / sum.multiplier;
    }

    /** Starts a payoff for each of these scenarios, which are about to see one replay. */
    void start(WatchedModel paths, int first, int end) {
        scales = paths.scales();
        shifts = paths.shifts();
        width = trade.sum(0).width;
        nodes = trade.sum(0).nodes;
        if (rows.length < width) {
            rows = Stream.generate(Row::new).limit(width).toArray(Row[]::new);
        }
        firstScenario = first;
        endScenario = end;
        scenario = first;
        step = 0;
        owner = 0;
        try {
            payoffs = kept.atLeast(end - first, trade.contract().payoffs(), ROW + block.mirror());
            for (; scenario < end; scenario++) {
                payoffs[scenario - first].start();
            }
        } catch (RuntimeException e) {
            throw failure("at the start", e);
        }
    }

    /** Takes the next node's wide row of levels. If that completes a fixing, the payoffs observe it. */
    void show(int levels) {
        lanes.read(levels, rows[owner].values);
        if (++owner < width) {
            return;
        }
        try {
            scenario = firstScenario;
            do {
                payoffs[scenario - firstScenario].observe(this);
            } while (++scenario < endScenario);
        } catch (RuntimeException e) {
            throw failure("at fixing " + step + " (time " + trade.sum(0).observations.time[step] + ")", e);
        }
        owner = 0;
        step++;
    }

    /** After the replay, writes what each path pays in one of its scenarios to a wide row. */
    void collect(int paying, int out) {
        scenario = paying;
        PathPayoff payoff = payoffs[scenario - firstScenario];
        for (int path = 0, count = ROW + block.mirror(); path < count; path++) {
            double amount;
            try {
                amount = payoff.cash(path);
            } catch (RuntimeException e) {
                throw failure("for the cash of path " + path, e);
            }
            if (!(Math.abs(amount) <= 1e100)) {
                throw InvalidInputException.of(
                        "payoff", amount + " on path " + path + where(), "give a finite amount, within 1e100");
            }
            lanes.set(out + path, amount);
        }
    }

    private InvalidInputException failure(String when, RuntimeException cause) {
        var failure = InvalidInputException.of(
                "payoff", "failing " + when + where(), "it threw " + cause + "; see the cause");
        failure.initCause(cause);
        return failure;
    }

    private String where() {
        return " of block " + block.draws().block() + (scenario > 0 ? ", in a market moved for a Greek" : "");
    }
}
