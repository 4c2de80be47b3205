package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.closedform.SumProjection;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.resolved.Mean;
import dev.meanpath.internal.resolved.Observations;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.SumWithTangents;
import dev.meanpath.internal.slots.ResultSlots;

/**
 * Gathers a {@link SignedSum}'s Greeks, and each instrument's delta and vega, node by node as its paths are replayed. First
 * derivatives are pathwise. Gamma is a density at the strike, and so is the part of theta from the step next to today. A
 * geometric or harmonic mean is curved, and adds to both wherever the option pays.
 *
 * <p>The estimator fills three wide rows at each node: {@link #exposure}, {@link #moment} and {@link #slope}.
 */
final class SumGreeks {
    /** In deviations. No run reaches one that is farther. */
    private static final double FARTHEST_STRIKE = 5;

    /** The sample's derivative by the node's log price. */
    int exposure;

    /** Where Z is integrated out: the same, weighted by Z's distance from the threshold. */
    int moment;

    /** The sum's derivative by the node's log price, at the exercise point if Z is integrated out. */
    int slope;

    private final SumWithTangents problem;
    private final SignedSum sum;
    private final SumProjection projection;
    private final NoiseTangent byVol = new NoiseTangent(Shift.VOL);
    private final NoiseTangent byTime = new NoiseTangent(Shift.TIME);
    private final Table correlations = new Table();
    private boolean conditional;
    private int sides;

    /** Each instrument's share of the sizes of the random amounts. */
    private double[] shares = {};

    // Wide rows, which start at zero: for each instrument, for each side, and single ones.
    private int deltas;
    private int vegas;
    private int noises;
    private int spotSlopes;
    private int rho;
    private int theta;
    private int spotBend;
    private int noiseBend;
    private int total;
    private int scratch;

    SumGreeks(SumWithTangents problem, SumProjection projection) {
        this.problem = problem;
        this.projection = projection;
        sum = problem.sum;
    }

    /** {@code integrated} says whether paths are held at the projection's threshold. */
    void prepare(RowAllocator rows, boolean integrated) {
        int count = sum.instruments.count;
        conditional = integrated;
        sides = sum.average == Mean.ARITHMETIC ? 1 : 2;
        exposure = rows.take(WIDE);
        moment = rows.take(WIDE);
        slope = rows.take(WIDE);
        scratch = rows.take(WIDE);
        total = rows.take(WIDE);
        deltas = rows.take(count * WIDE);
        vegas = rows.take(count * WIDE);
        noises = rows.take(sides * count * WIDE);
        spotSlopes = rows.take(sides * WIDE);
        rho = rows.take(WIDE);
        theta = rows.take(WIDE);
        spotBend = rows.take(WIDE);
        noiseBend = rows.take(WIDE);
        byVol.prepare(problem, projection, integrated, rows);
        byTime.prepare(problem, projection, integrated, rows);
        shares = Buffers.zeros(shares, count);
        for (int node = 0; node < sum.nodes && sum.gross > 0; node++) {
            shares[sum.instruments.ofNode[node]] += Math.abs(sum.randomAmount(node)) / sum.gross;
        }
        correlations.clear(count * count);
        for (int i = 0; i < count * count; i++) {
            correlations.set(i, sum.correlations.table[i]);
        }
    }

    /** Adds the figures of exercising wherever Z is past the threshold, which is worth {@code bound} undiscounted. */
    void addOffsets(double[] offset, double bound) {
        for (int node = 0; node < sum.nodes; node++) {
            int instrument = sum.instruments.ofNode[node];
            double distance = projection.beta[node] - projection.threshold;
            double exercised = sum.multiplier * sum.amount[node] * sum.sign * Normal.cdf(sum.sign * distance);
            double edge = sum.multiplier * sum.amount[node] * Normal.density(distance);
            addRisk(offset, instrument, exercised / sum.price[instrument], edge * byVol.alongZ(node));
            offset[ResultSlots.RHO] += exercised * problem.logForward(Shift.RATE, node);
            offset[ResultSlots.THETA] += exercised * problem.logForward(Shift.TIME, node) + edge * byTime.alongZ(node);
        }
        offset[ResultSlots.RHO] += sum.multiplier * bound * problem.logMultiplier(Shift.RATE);
        offset[ResultSlots.THETA] += sum.multiplier * bound * problem.logMultiplier(Shift.TIME);
    }

    /**
     * Adds about what the pathwise derivatives jump by at the strike, and what a path there adds to gamma and theta through a
     * kernel that is a share of the sum's deviation wide.
     */
    void addJumps(double[] jumps, double deviation, double share) {
        double years = 0;
        double largestVol = 0;
        double distance = Math.min(Math.max(Math.abs(projection.threshold), 1), FARTHEST_STRIKE);
        for (int node = 0; node < sum.nodes; node++) {
            int instrument = sum.instruments.ofNode[node];
            double size = sum.multiplier * sum.amount[node];
            years = sum.observations.time[node / sum.width];
            largestVol = Math.max(largestVol, sum.vol[instrument]);
            addRisk(jumps, instrument, size / sum.price[instrument], size * Math.sqrt(years) * distance);
            jumps[ResultSlots.RHO] += size * problem.logForward(Shift.RATE, node);
            jumps[ResultSlots.THETA] += size * problem.logForward(Shift.TIME, node);
        }
        jumps[ResultSlots.RHO] = Math.abs(jumps[ResultSlots.RHO])
                + Math.abs(jumps[ResultSlots.PRICE] * problem.logMultiplier(Shift.RATE));
        if (deviation > 0) {
            // The nodes' noises may cancel in the sum above, but a path at the strike has come as far as that lies.
            jumps[ResultSlots.VEGA] =
                    Math.max(Math.abs(jumps[ResultSlots.VEGA]), sum.multiplier * distance * deviation / largestVol);
            double height = Normal.DENSITY_AT_ZERO / (share * deviation);
            jumps[ResultSlots.GAMMA] = height * jumps[ResultSlots.DELTA] * jumps[ResultSlots.DELTA] / sum.multiplier;
            jumps[ResultSlots.THETA] =
                    Math.abs(jumps[ResultSlots.THETA]) + height * sum.multiplier * deviation * deviation / years;
        }
    }

    void begin(Lanes lanes) {
        lanes.fill(deltas, noiseBend + WIDE - deltas, 0);
        byVol.begin(lanes);
        byTime.begin(lanes);
    }

    /** Takes in the node whose rows have been filled. Its Brownian motion is {@code orientation} times the row {@code motion}. */
    void add(Lanes lanes, int node, int motion, double orientation) {
        int instrument = sum.instruments.ofNode[node];
        int side = sides == 1 ? 0 : Observations.side(sum.amount[node]);
        double perPrice = 1 / sum.price[instrument];
        double vol = sum.clock[node / sum.width] > 0 ? sum.vol[instrument] : 0;
        gain(lanes, deltas + instrument * WIDE, perPrice, exposure);
        gain(lanes, rho, problem.logForward(Shift.RATE, node), exposure);
        gain(lanes, theta, problem.logForward(Shift.TIME, node), exposure);
        addNoise(lanes, vegas + instrument * WIDE, byVol, node, motion, orientation);
        if (sum.clockHasVols) {
            addNoise(lanes, theta, byTime, node, motion, orientation);
        }
        gain(lanes, spotSlopes + side * WIDE, perPrice, slope);
        gain(lanes, noises + (side * sum.instruments.count + instrument) * WIDE, vol, slope);
        if (sides > 1) {
            gain(lanes, spotBend, -perPrice * perPrice, slope);
            gain(lanes, noiseBend, -vol * vol, slope);
        }
    }

    /**
     * For a curved mean, takes in its second derivatives. It comes after the last node.
     *
     * @param means a wide row for each side, with that side's sign
     * @param paying wide: the option's sign where it pays, and 0 elsewhere
     */
    void addCurvature(Lanes lanes, int means, int paying) {
        int count = sum.instruments.count;
        for (int side = 0; side < 2; side++) {
            if (sum.mean[side] != 0) {
                lanes.multiply(total, spotSlopes + side * WIDE, spotSlopes + side * WIDE, WIDE);
                lanes.divide(total, total, means + side * WIDE, WIDE);
                gain(lanes, spotBend, 1, total);
                square(lanes, noises + side * count * WIDE);
                lanes.divide(total, total, means + side * WIDE, WIDE);
                gain(lanes, noiseBend, 1, total);
            }
        }
        lanes.affine(scratch, sum.average == Mean.HARMONIC ? 2 : 1, paying, 0, WIDE);
        lanes.multiply(spotBend, spotBend, scratch, WIDE);
        lanes.multiply(noiseBend, noiseBend, scratch, WIDE);
        gain(lanes, spotSlopes, 1, spotSlopes + WIDE);
        for (int instrument = 0; instrument < count; instrument++) {
            gain(lanes, noises + instrument * WIDE, 1, noises + (count + instrument) * WIDE);
        }
    }

    /**
     * A density is wanted with the slopes at the strike, so this takes out of them what a path's own excess explains. Where all
     * the sum scales with the spot, as a fresh floating strike's does, nothing is left, and gamma is 0 as it should be.
     */
    void slideToStrike(Lanes lanes, int excess) {
        for (int instrument = 0; instrument < sum.instruments.count; instrument++) {
            gain(lanes, spotSlopes, -shares[instrument] / sum.price[instrument], excess);
            gain(lanes, noises + instrument * WIDE, -shares[instrument] * sum.vol[instrument], excess);
        }
    }

    /** Records every slot but the price's. {@code value} and {@code density} are wide rows, scaled as the exposures are. */
    void record(Block block, double scale, int value, int density, int control) {
        Lanes lanes = block.lanes();
        int count = sum.instruments.count;
        for (int figure = 0; figure < 2; figure++) {
            lanes.fill(total, WIDE, 0);
            for (int instrument = 0; instrument < count; instrument++) {
                int row = (figure == 0 ? deltas : vegas) + instrument * WIDE;
                gain(lanes, total, 1, row);
                if (problem.riskSlots > 0) {
                    block.recordPairs(ResultSlots.riskSlot(instrument) + figure, scale, row, control);
                }
            }
            block.recordPairs(figure == 0 ? ResultSlots.DELTA : ResultSlots.VEGA, scale, total, control);
        }
        lanes.multiply(total, spotSlopes, spotSlopes, WIDE);
        lanes.multiplyAdd(total, total, density, spotBend, WIDE);
        block.recordPairs(ResultSlots.GAMMA, scale, total, control);
        gain(lanes, rho, problem.logMultiplier(Shift.RATE), value);
        block.recordPairs(ResultSlots.RHO, scale, rho, control);
        square(lanes, noises);
        lanes.multiplyAdd(total, total, density, noiseBend, WIDE);
        gain(lanes, theta, byTime.nearestChange() / 2, total);
        gain(lanes, theta, problem.logMultiplier(Shift.TIME), value);
        block.recordPairs(ResultSlots.THETA, scale, theta, control);
    }

    private void addRisk(double[] figures, int instrument, double delta, double vega) {
        figures[ResultSlots.DELTA] += delta;
        figures[ResultSlots.VEGA] += vega;
        if (problem.riskSlots > 0) {
            figures[ResultSlots.riskSlot(instrument)] += delta;
            figures[ResultSlots.riskSlot(instrument) + 1] += vega;
        }
    }

    private void addNoise(Lanes lanes, int into, NoiseTangent tangent, int node, int motion, double orientation) {
        tangent.fill(lanes, scratch, node, motion, orientation);
        lanes.multiplyAdd(into, scratch, exposure, into, WIDE);
        gain(lanes, into, conditional ? tangent.alongZ(node) : 0, moment);
    }

    /** Sets {@link #total} to the variance, for each unit of the clock, of the instruments' motions times these rows. */
    private void square(Lanes lanes, int byInstrument) {
        int count = sum.instruments.count;
        lanes.fill(total, WIDE, 0);
        for (int instrument = 0; instrument < count; instrument++) {
            lanes.fill(scratch, WIDE, 0);
            lanes.addWeighted(scratch, byInstrument, correlations, instrument * count, count, WIDE);
            lanes.multiplyAdd(total, scratch, byInstrument + instrument * WIDE, total, WIDE);
        }
    }

    private static void gain(Lanes lanes, int into, double factor, int row) {
        if (factor != 0) {
            lanes.affine(into, factor, row, 1, into, 0, WIDE);
        }
    }
}
