package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.WIDE;
import static dev.meanpath.internal.kernel.Layout.ZEROS;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Basket;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.lanes.Expression;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;
import org.jspecify.annotations.Nullable;

/** Works out what a {@link Part} pays on the paths of a replay, in each scenario. It may look at only some of their nodes. */
final class PartRows {
    private static final double SAME_TIME = 1e-9;

    private final PriceProcess base;
    private final PriceTable prices;
    private final Paths paths;
    private final Side[] sides = {new Side(), new Side()};
    private final BarrierRows barrier;
    private Part part;
    private boolean knocks;

    /** By underlying of the paths. */
    private double[] units = {};

    private double[] discounts = {};

    // Wide rows: for each scenario its two sums and its basket's value, and then single ones.
    private int firstRow;
    private int scratch;

    /** The wide row in which the paths leave their summary, if they make one. */
    private int summary;

    private double[] sumWeights = {};

    /** One of the two means. */
    private static final class Side {
        /** How it is added up: of prices, of the logs that the paths sum for a single underlying, or of terms of the basket's value. */
        private Mean summed = Mean.ARITHMETIC;

        private boolean projected;
        private final LogSum logs = new LogSum();

        /** By step of the paths. */
        private double[] weights = {};

        // By scenario: the part of the sum that is the same on every path, and what multiplies the paths' state in it.
        private double[] known = {};
        private double[] perState = {};

        // Any exchange rate's mean, of which a part has one scenario: a wide row, and what is the same on every path.
        private int rate;
        private double knownRate;
    }

    PartRows(Part own, PriceProcess base, PriceTable prices, Paths paths) {
        part = own;
        this.base = base;
        this.prices = prices;
        this.paths = paths;
        barrier = new BarrierRows(base, prices);
    }

    /** If it {@code projects}, a geometric mean may ask the paths for their sum of logs. */
    void prepare(Part paying, boolean projects, int scenarios, RowAllocator rows) {
        part = paying;
        Looks looks = part.looks();
        readUnits(looks.basket());
        for (int index = 0; index < 2; index++) {
            Side side = sides[index];
            side.weights = Buffers.zeros(side.weights, base.steps());
            side.known = Buffers.atLeast(side.known, scenarios);
            side.perState = Buffers.zeros(side.perState, scenarios);
            int count = 0;
            for (int step = 0; step < looks.steps(); step++) {
                if (looks.weight(step) != 0 && Looks.side(looks.weight(step)) == index) {
                    side.weights[looks == base.looks() ? step : shownStep(looks.time(step))] +=
                            Math.abs(looks.weight(step));
                    count++;
                }
            }
            // One price is its own mean of any kind.
            side.summed = count <= 1 && looks.pastWeight(index) == 0 ? Mean.ARITHMETIC : looks.mean();
            side.projected = projects && side.summed == Mean.GEOMETRIC && looks.width() == 1;
            double[] powers = side.logs.clear(base.nodes());
            for (int node = 0; node < base.nodes(); node++) {
                int step = node / base.width();
                powers[node] = units[node % base.width()] == 0
                        ? 0
                        : side.weights[step] * base.looks().share(step, node % base.width());
            }
            if (side.projected) {
                side.logs.prepare(paths, rows);
            }
            side.rate = rows.take(looks.averagesRate() ? WIDE : 0);
        }
        discounts = Buffers.atLeast(discounts, scenarios);
        firstRow = rows.take(scenarios * 3 * WIDE);
        scratch = rows.take(WIDE);
        knocks = part.barrier().isPresent();
        if (knocks) {
            barrier.prepare(part.barrier(), rows);
        }
    }

    void read(int scenario, PriceProcess process) {
        Looks looks = part.looks();
        discounts[scenario] = process.discount(looks.payment());
        for (int index = 0; index < 2; index++) {
            Side side = sides[index];
            double known = looks.pastTerm(index);
            for (int node = 0; node < base.nodes(); node++) {
                double weight = side.logs.weights()[node];
                double amount = units[node % base.width()];
                if (weight != 0 && side.projected) {
                    known += weight * StrictMath.log(amount * prices.scale(scenario, node));
                } else if (side.summed == Mean.ARITHMETIC) {
                    known += weight * amount * prices.shift(scenario, node);
                }
            }
            if (side.summed == Mean.GEOMETRIC && looks.horizon() < looks.expiry()) {
                double growth = paths.laterGrowth(process, side.logs.weights(), 0);
                side.perState[scenario] = paths.laterGrowth(process, side.logs.weights(), 1) - growth;
                known += growth;
            }
            side.known[scenario] = known;
            side.knownRate = looks.pastRate(index);
            for (int step = 0; looks.averagesRate() && step < base.steps(); step++) {
                side.knownRate +=
                        rateWeight(side, step) * prices.shift(scenario, step * base.width() + looks.members());
            }
        }
        if (paths.summarises()) {
            sumWeights = Buffers.atLeast(sumWeights, base.nodes());
            for (int node = 0; node < base.nodes(); node++) {
                sumWeights[node] = sides[0].logs.weights()[node] * units[0] * prices.scale(scenario, node);
            }
            summary = paths.summarise(sumWeights, barrier.peakWeights());
        }
    }

    /** False if all that it needs is a sum that the paths add up themselves. */
    boolean needsLevels() {
        Side average = sides[0];
        return !average.projected || average.logs.needsLevels() || !part.looks().hasKnownStrike();
    }

    /** Starts the scenarios that are about to see one replay. */
    void begin(Lanes lanes, int first, int end) {
        if (paths.summarises()) {
            return;
        }
        lanes.fill(sum(first, 0), (end - first) * 3 * WIDE, 0);
        for (Side side : sides) {
            side.logs.begin(lanes);
            lanes.fill(side.rate, part.looks().averagesRate() ? WIDE : 0, 0);
        }
        if (knocks) {
            barrier.begin(lanes);
        }
    }

    void observe(Lanes lanes, int first, int end, int node, int levels) {
        int step = node / base.width();
        int owner = node % base.width();
        if (knocks) {
            barrier.observe(lanes, node, levels);
        }
        if (owner == base.looks().members()) {
            for (Side side : sides) {
                lanes.add(side.rate, rateWeight(side, step) * prices.scale(first, node), levels, WIDE);
            }
        } else {
            observePrice(lanes, first, end, node, levels);
        }
    }

    private void observePrice(Lanes lanes, int first, int end, int node, int levels) {
        int step = node / base.width();
        int owner = node % base.width();
        sides[0].logs.observe(lanes, node, levels);
        sides[1].logs.observe(lanes, node, levels);
        for (int scenario = first; scenario < end; scenario++) {
            double amount = units[owner] * prices.scale(scenario, node);
            int value = sum(scenario, 2);
            if (isCurvedAt(0, step) || isCurvedAt(1, step)) {
                lanes.times(amount, levels).plusRow(owner == 0 ? ZEROS : value).into(value, WIDE);
            }
            for (int index = 0; index < 2; index++) {
                double weight = sides[index].weights[step];
                if (sides[index].summed == Mean.ARITHMETIC) {
                    lanes.add(sum(scenario, index), sides[index].logs.weights()[node] * amount, levels, WIDE);
                } else if (isCurvedAt(index, step) && owner == base.looks().members() - 1) {
                    addTerm(lanes, sum(scenario, index), weight, value);
                }
            }
        }
    }

    /** Writes each pair of paths' discounted payoff. */
    void pay(Block block, int scenario, int out) {
        Lanes lanes = block.lanes();
        int means = sum(scenario, 0);
        if (paths.summarises()) {
            lanes.row(summary)
                    .plus(sides[0].known[scenario] - sides[1].known[scenario])
                    .into(means, WIDE);
            barrier.takePeaks(lanes, summary + WIDE);
        } else {
            fillMean(lanes, scenario, 0);
            fillMean(lanes, scenario, 1);
            lanes.row(means).minusRow(sum(scenario, 1)).into(means, WIDE);
        }
        double scale = discounts[scenario] * (part.paysAsset() ? 1 : part.sign());
        double cash = part.paysAsset() ? 0 : -scale * part.strike();
        if (knocks) {
            lanes.times(scale, means).plus(cash).into(scratch, WIDE);
            lanes.multiply(scratch, scratch, barrier.paidShares(lanes), WIDE);
        }
        Expression paid =
                knocks ? lanes.row(scratch) : lanes.times(scale, means).plus(cash);
        paid.where(part.sign(), means, part.strike()).pairsInto(out, block.mirror());
    }

    private void fillMean(Lanes lanes, int scenario, int index) {
        Side side = sides[index];
        int sum = sum(scenario, index);
        if (side.projected) {
            side.logs.exp(lanes, sum, side.known[scenario]);
            return;
        }
        int state = side.perState[scenario] == 0 ? ZEROS : paths.state();
        lanes.row(sum)
                .plus(side.perState[scenario], state)
                .plus(side.known[scenario])
                .into(sum, WIDE);
        if (side.summed == Mean.GEOMETRIC) {
            lanes.exp(sum, 1, sum, 0, WIDE);
        } else if (side.summed == Mean.HARMONIC) {
            lanes.reciprocal(sum, sum, scratch, WIDE);
        }
        if (part.looks().averagesRate()) {
            lanes.row(side.rate).plus(side.knownRate).into(side.rate, WIDE);
            lanes.multiply(sum, sum, side.rate, WIDE);
        }
    }

    private double rateWeight(Side side, int step) {
        return side.weights[step] * base.looks().share(step, base.looks().members());
    }

    private void addTerm(Lanes lanes, int sum, double weight, int values) {
        if (part.looks().mean() == Mean.GEOMETRIC) {
            lanes.minusTwoLog(scratch, values, WIDE);
            lanes.add(sum, -weight / 2, scratch, WIDE);
        } else {
            lanes.reciprocal(scratch, values, scratch, WIDE);
            lanes.add(sum, weight, scratch, WIDE);
        }
    }

    private boolean isCurvedAt(int index, int step) {
        return sides[index].summed != Mean.ARITHMETIC && !sides[index].projected && sides[index].weights[step] != 0;
    }

    private int sum(int scenario, int index) {
        return firstRow + (3 * scenario + index) * WIDE;
    }

    private void readUnits(@Nullable Basket basket) {
        Basket shown = base.looks().basket();
        units = Buffers.zeros(units, base.width());
        units[0] = basket == null ? 1 : 0;
        for (int member = 0; basket != null && shown != null && member < basket.size(); member++) {
            int owner = part.looks() == base.looks() ? member : 0;
            while (owner < shown.size() && !shown.underlying(owner).equals(basket.underlying(member))) {
                owner++;
            }
            if (owner == shown.size()) {
                throw InvalidInputException.of(
                        "control",
                        "an option on " + basket.underlying(member),
                        "it may look only at the contract's underlyings; add that one");
            }
            units[owner] = basket.amount(member);
        }
    }

    /** The first step of the paths at this time. */
    private int shownStep(double time) {
        int low = 0;
        int high = base.steps();
        while (low < high) {
            int middle = (low + high) >>> 1;
            low = base.looks().time(middle) < time - SAME_TIME ? middle + 1 : low;
            high = low > middle ? high : middle;
        }
        if (low == base.steps() || base.looks().time(low) > time + SAME_TIME) {
            throw InvalidInputException.of(
                    "control",
                    "an option that looks at time " + time,
                    "it may look only at the contract's times; add that one");
        }
        return low;
    }
}
