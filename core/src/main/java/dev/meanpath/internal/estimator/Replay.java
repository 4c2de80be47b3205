package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.PathPayoff;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.lanes.Lanes;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's place in a replay of the {@link GeneralEstimator}. It makes every call to a host's code, and is the fixing that is shown.
 * What runs at each fixing reads only its own fields, as a few more lookups there cost as much as the host's loop.
 */
public final class Replay implements PathPayoff.Fixing {
    private static final PathPayoff[] NONE = {};

    private final Lanes lanes;
    private final Block block;
    private final HostPayoffs kept = new HostPayoffs();
    private Row[] rows = {};
    private PriceTable table = new PriceTable();
    private @Nullable Looks looks;
    private int width;

    // The scenarios that see these paths, and a host's payoff for each.
    private int first;
    private int end;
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

    public Replay(Block block) {
        this.block = block;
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
        row.scale = table.scale(scenario, step * width + underlying);
        row.shift = table.shift(scenario, step * width + underlying);
        return row;
    }

    @Override
    public double toPayment() {
        return table.discountToStep(scenario, step) / table.discount(scenario);
    }

    Block block() {
        return block;
    }

    Lanes lanes() {
        return lanes;
    }

    int first() {
        return first;
    }

    int end() {
        return end;
    }

    /** Starts these scenarios, which are about to see one replay, and any host's payoff for each. */
    void start(Part part, PriceTable prices, int firstScenario, int endScenario) {
        table = prices;
        looks = part.looks();
        width = part.looks().width();
        first = firstScenario;
        end = endScenario;
        step = 0;
        owner = 0;
        payoffs = NONE;
        if (part.isHosted()) {
            rows = rows.length < width ? Stream.generate(Row::new).limit(width).toArray(Row[]::new) : rows;
            startPayoffs(part);
        }
    }

    /** Takes the next node's wide row of levels. If that completes a fixing, a host's payoffs observe it. */
    void show(int levels) {
        if (payoffs.length == 0) {
            return;
        }
        lanes.read(levels, rows[owner].values);
        if (++owner < width) {
            return;
        }
        try {
            scenario = first;
            do {
                payoffs[scenario - first].observe(this);
            } while (++scenario < end);
        } catch (RuntimeException e) {
            throw failure(
                    "at fixing " + step + " (time "
                            + Objects.requireNonNull(looks).time(step) + ")",
                    e);
        }
        owner = 0;
        step++;
    }

    /** After the replay, writes what each path pays in one of its scenarios to a wide row. */
    void collect(int paying, int out) {
        scenario = paying;
        PathPayoff payoff = payoffs[scenario - first];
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

    private void startPayoffs(Part part) {
        scenario = first;
        try {
            payoffs = kept.atLeast(end - first, part.payoffs(), ROW + block.mirror());
            for (; scenario < end; scenario++) {
                payoffs[scenario - first].start();
            }
        } catch (RuntimeException e) {
            throw failure("at the start", e);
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
