package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The general estimator's usual control variate: an option on one product of powers of the prices against another. These <em>sides</em> agree
 * with a part's gains and losses to first order, and a lognormal model has a formula or a transform for them. Side 0 is the long one.
 */
public final class StandIn implements ControlVariate {
    private final Part part;
    private final PriceProcess base;
    private final Paths paths;
    private final LogSum[] logs = {new LogSum(), new LogSum()};
    private final double[] sizes = new double[2];
    private double sign;

    /** By scenario and side: the log of what multiplies the product of the levels. */
    private double[] logFactors = {};

    // Wide rows.
    private int sides;
    private int excess;

    StandIn(Part part, PriceProcess base, Paths paths) {
        this.part = part;
        this.base = base;
        this.paths = paths;
    }

    public double sign() {
        return sign;
    }

    /** A side's power of each node's price. */
    public double[] powers(int side) {
        return logs[side].weights();
    }

    /** A side's value if every price ends at its forward in a scenario. */
    public double size(PriceProcess scenario, int side) {
        double log = 0;
        for (int node = 0; node < base.nodes(); node++) {
            log += powers(side)[node] * StrictMath.log1p(scenario.forward(node) / base.forward(node) - 1);
        }
        return sizes[side] * Exponential.exp(log);
    }

    /** The discounted price in a scenario. */
    @Override
    public double applyAsDouble(PriceProcess scenario) {
        double option = paths.value(this, scenario, false);
        return scenario.discount()
                * (part.paysAsset()
                        ? (1 - ofShort()) * paths.value(this, scenario, true) + ofShort() * sign() * option
                        : option);
    }

    /** False if there is none, as nothing is left to chance or only one side is there. */
    boolean read(SignedSum sum) {
        Looks looks = part.looks();
        sign = part.sign();
        boolean linear = looks.mean() == Mean.ARITHMETIC;
        // Cash joins the side on which it is positive.
        double cash = (linear ? looks.pastTerm(0) * sum.rate(0) - looks.pastTerm(1) * sum.rate(1) : 0) - part.strike();
        for (int side = 0; side < 2; side++) {
            double[] powers = logs[side].clear(base.nodes());
            sizes[side] = Math.max(side == 0 ? cash : -cash, 0) + (linear ? 0 : Math.abs(sum.mean(side)));
            for (int node = 0; node < base.nodes(); node++) {
                // An exchange rate multiplies a side, and adds nothing to it. A smile's transform leaves it out.
                boolean rate = node % base.width() == looks.members();
                boolean counts = Looks.side(sum.amount(node)) == side
                        && !(rate && base.smile().isPresent());
                powers[node] = counts ? Math.abs(sum.amount(node)) : 0;
                sizes[side] += linear && !rate ? powers[node] : 0;
            }
            for (int node = 0; node < base.nodes(); node++) {
                powers[node] /= sizes[side];
            }
        }
        return !base.isNormal() && sum.gross() > 0 && sizes[0] > 0 && sizes[1] > 0;
    }

    /** About the probability of the rarer side of the strike: within a factor of two for a normal law, out to four deviations. */
    double rarity(double deviation) {
        double own = sign;
        sign = 1;
        double call = paths.value(this, base, false);
        sign = -1;
        double timeValue = Math.min(call, paths.value(this, base, false));
        sign = own;
        return Math.min(2 * timeValue / deviation, 0.5);
    }

    @Override
    public void prepare(int scenarios, RowAllocator rows) {
        logs[0].prepare(paths, rows);
        logs[1].prepare(paths, rows);
        logFactors = Buffers.atLeast(logFactors, 2 * scenarios);
        sides = rows.take(2 * WIDE);
        excess = rows.take(WIDE);
    }

    @Override
    public void read(int scenario, PriceProcess moved) {
        for (int side = 0; side < 2; side++) {
            double log = StrictMath.log(sizes[side]);
            for (int node = 0; node < base.nodes(); node++) {
                log += powers(side)[node] * StrictMath.log(paths.scale(moved, node) / base.forward(node));
            }
            logFactors[2 * scenario + side] = log;
        }
    }

    @Override
    public void begin(Lanes lanes) {
        logs[0].begin(lanes);
        logs[1].begin(lanes);
    }

    @Override
    public void observe(Block block, int scenario, int node, int levels) {
        logs[0].observe(block.lanes(), node, levels);
        logs[1].observe(block.lanes(), node, levels);
    }

    @Override
    public void pay(Block block, int scenario, double discount, int out) {
        Lanes lanes = block.lanes();
        int shortSide = sides + WIDE;
        logs[0].exp(lanes, sides, logFactors[2 * scenario]);
        logs[1].exp(lanes, shortSide, logFactors[2 * scenario + 1]);
        lanes.row(sides).minusRow(shortSide).into(excess, WIDE);
        lanes.row(sides).plus(-ofShort(), shortSide).into(sides, WIDE);
        double scale = part.paysAsset() ? discount : discount * sign();
        lanes.times(scale, sides).where(sign(), excess, 0).pairsInto(out, block.mirror());
    }

    /** What is paid is the long side less this much of the short one. An asset is the excess plus the strike, which that side holds. */
    private double ofShort() {
        return part.paysAsset() ? 1 - Math.max(part.strike(), 0) / sizes[1] : 1;
    }
}
