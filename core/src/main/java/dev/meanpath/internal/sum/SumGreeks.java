package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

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

    private final Part part;
    private final PriceProcess process;
    private final ResultSlots wanted;
    private final SumTangents tangents;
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

    SumGreeks(SumCandidate trade, SumProjection projection) {
        part = trade.part;
        process = trade.process;
        wanted = trade.wanted;
        tangents = trade.tangents;
        this.projection = projection;
        sum = trade.sum;
    }

    /** {@code integrated} says whether paths are held at the projection's threshold. */
    void prepare(RowAllocator rows, boolean integrated) {
        int count = process.instruments().count();
        conditional = integrated;
        sides = process.looks().mean() == Mean.ARITHMETIC ? 1 : 2;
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
        byVol.prepare(tangents, projection, integrated, rows);
        byTime.prepare(tangents, projection, integrated, rows);
        shares = Buffers.zeros(shares, count);
        for (int node = 0; node < process.nodes() && sum.gross() > 0; node++) {
            shares[process.instruments().at(node)] += Math.abs(sum.randomAmount(node)) / sum.gross();
        }
        correlations.clear(count * count);
        for (int i = 0; i < count * count; i++) {
            correlations.set(i, process.correlations().entry(i / count, i % count));
        }
    }

    /** Adds the figures of exercising wherever Z is past the threshold, which is worth {@code bound} undiscounted. */
    void addOffsets(double[] offset, double bound) {
        for (int node = 0; node < process.nodes(); node++) {
            int instrument = process.instruments().at(node);
            double distance = projection.beta[node] - projection.threshold;
            double exercised = process.discount() * sum.amount(node) * part.sign() * Normal.cdf(part.sign() * distance);
            double edge = process.discount() * sum.amount(node) * Normal.density(distance);
            addRisk(offset, instrument, exercised / process.price(instrument), edge * byVol.alongZ(node));
            offset[ResultSlots.RHO] += exercised * tangents.logForward(Shift.RATE, node);
            offset[ResultSlots.THETA] += exercised * tangents.logForward(Shift.TIME, node) + edge * byTime.alongZ(node);
        }
        offset[ResultSlots.RHO] += process.discount() * bound * tangents.logMultiplier(Shift.RATE);
        offset[ResultSlots.THETA] += process.discount() * bound * tangents.logMultiplier(Shift.TIME);
    }

    /**
     * Adds about what the pathwise derivatives jump by at the strike, and what a path there adds to gamma and theta through a
     * kernel that is a share of the sum's deviation wide.
     */
    void addJumps(double[] jumps, double deviation, double share) {
        double years = 0;
        double largestVol = 0;
        double distance = Math.min(Math.max(Math.abs(projection.threshold), 1), FARTHEST_STRIKE);
        for (int node = 0; node < process.nodes(); node++) {
            int instrument = process.instruments().at(node);
            double size = process.discount() * sum.amount(node);
            years = process.looks().time(node / process.width());
            largestVol = Math.max(largestVol, process.vol(instrument));
            addRisk(jumps, instrument, size / process.price(instrument), size * Math.sqrt(years) * distance);
            jumps[ResultSlots.RHO] += size * tangents.logForward(Shift.RATE, node);
            jumps[ResultSlots.THETA] += size * tangents.logForward(Shift.TIME, node);
        }
        jumps[ResultSlots.RHO] = Math.abs(jumps[ResultSlots.RHO])
                + Math.abs(jumps[ResultSlots.PRICE] * tangents.logMultiplier(Shift.RATE));
        if (deviation > 0) {
            // The nodes' noises may cancel in the sum above, but a path at the strike has come as far as that lies.
            jumps[ResultSlots.VEGA] =
                    Math.max(Math.abs(jumps[ResultSlots.VEGA]), process.discount() * distance * deviation / largestVol);
            double height = Normal.DENSITY_AT_ZERO / (share * deviation);
            jumps[ResultSlots.GAMMA] =
                    height * jumps[ResultSlots.DELTA] * jumps[ResultSlots.DELTA] / process.discount();
            jumps[ResultSlots.THETA] =
                    Math.abs(jumps[ResultSlots.THETA]) + height * process.discount() * deviation * deviation / years;
        }
    }

    void begin(Lanes lanes) {
        lanes.fill(deltas, noiseBend + WIDE - deltas, 0);
        byVol.begin(lanes);
        byTime.begin(lanes);
    }

    /** Takes in the node whose rows have been filled. Its Brownian motion is {@code orientation} times the row {@code motion}. */
    void add(Lanes lanes, int node, int motion, double orientation) {
        int instrument = process.instruments().at(node);
        int side = sides == 1 ? 0 : Looks.side(sum.amount(node));
        double perPrice = 1 / process.price(instrument);
        double vol = process.clock(node / process.width()) > 0 ? process.vol(instrument) : 0;
        lanes.add(deltas + instrument * WIDE, perPrice, exposure, WIDE);
        lanes.add(rho, tangents.logForward(Shift.RATE, node), exposure, WIDE);
        lanes.add(theta, tangents.logForward(Shift.TIME, node), exposure, WIDE);
        addNoise(lanes, vegas + instrument * WIDE, byVol, node, motion, orientation);
        if (process.clockHasVols()) {
            addNoise(lanes, theta, byTime, node, motion, orientation);
        }
        lanes.add(spotSlopes + side * WIDE, perPrice, slope, WIDE);
        lanes.add(noises + (side * process.instruments().count() + instrument) * WIDE, vol, slope, WIDE);
        if (sides > 1) {
            lanes.add(spotBend, -perPrice * perPrice, slope, WIDE);
            lanes.add(noiseBend, -vol * vol, slope, WIDE);
        }
    }

    /**
     * For a curved mean, takes in its second derivatives. It comes after the last node.
     *
     * @param means a wide row for each side, with that side's sign
     * @param paying wide: the option's sign where it pays, and 0 elsewhere
     */
    void addCurvature(Lanes lanes, int means, int paying) {
        int count = process.instruments().count();
        for (int side = 0; side < 2; side++) {
            if (sum.mean(side) != 0) {
                lanes.multiply(total, spotSlopes + side * WIDE, spotSlopes + side * WIDE, WIDE);
                lanes.divide(total, total, means + side * WIDE, WIDE);
                lanes.add(spotBend, 1, total, WIDE);
                square(lanes, noises + side * count * WIDE);
                lanes.divide(total, total, means + side * WIDE, WIDE);
                lanes.add(noiseBend, 1, total, WIDE);
            }
        }
        lanes.times(process.looks().mean() == Mean.HARMONIC ? 2 : 1, paying).into(scratch, WIDE);
        lanes.multiply(spotBend, spotBend, scratch, WIDE);
        lanes.multiply(noiseBend, noiseBend, scratch, WIDE);
        lanes.add(spotSlopes, 1, spotSlopes + WIDE, WIDE);
        for (int instrument = 0; instrument < count; instrument++) {
            lanes.add(noises + instrument * WIDE, 1, noises + (count + instrument) * WIDE, WIDE);
        }
    }

    /**
     * A density is wanted with the slopes at the strike, so this takes out of them what a path's own excess explains. Where all
     * the sum scales with the spot, as a fresh floating strike's does, nothing is left, and gamma is 0 as it should be.
     */
    void slideToStrike(Lanes lanes, int excess) {
        for (int instrument = 0; instrument < process.instruments().count(); instrument++) {
            lanes.add(spotSlopes, -shares[instrument] / process.price(instrument), excess, WIDE);
            lanes.add(noises + instrument * WIDE, -shares[instrument] * process.vol(instrument), excess, WIDE);
        }
    }

    /** Records every slot but the price's. {@code value} and {@code density} are wide rows, scaled as the exposures are. */
    void record(Block block, double scale, int value, int density, int control) {
        Lanes lanes = block.lanes();
        int count = process.instruments().count();
        for (int figure = 0; figure < 2; figure++) {
            lanes.fill(total, WIDE, 0);
            for (int instrument = 0; instrument < count; instrument++) {
                int row = (figure == 0 ? deltas : vegas) + instrument * WIDE;
                lanes.add(total, 1, row, WIDE);
                if (wanted.hasRisks()) {
                    block.recordPairs(ResultSlots.riskSlot(instrument) + figure, scale, row, control);
                }
            }
            block.recordPairs(figure == 0 ? ResultSlots.DELTA : ResultSlots.VEGA, scale, total, control);
        }
        lanes.multiply(total, spotSlopes, spotSlopes, WIDE);
        lanes.multiplyAdd(total, total, density, spotBend, WIDE);
        block.recordPairs(ResultSlots.GAMMA, scale, total, control);
        lanes.add(rho, tangents.logMultiplier(Shift.RATE), value, WIDE);
        block.recordPairs(ResultSlots.RHO, scale, rho, control);
        square(lanes, noises);
        lanes.multiplyAdd(total, total, density, noiseBend, WIDE);
        lanes.add(theta, byTime.nearestChange() / 2, total, WIDE);
        lanes.add(theta, tangents.logMultiplier(Shift.TIME), value, WIDE);
        block.recordPairs(ResultSlots.THETA, scale, theta, control);
    }

    private void addRisk(double[] figures, int instrument, double delta, double vega) {
        figures[ResultSlots.DELTA] += delta;
        figures[ResultSlots.VEGA] += vega;
        if (wanted.hasRisks()) {
            figures[ResultSlots.riskSlot(instrument)] += delta;
            figures[ResultSlots.riskSlot(instrument) + 1] += vega;
        }
    }

    private void addNoise(Lanes lanes, int into, NoiseTangent tangent, int node, int motion, double orientation) {
        tangent.fill(lanes, scratch, node, motion, orientation);
        lanes.multiplyAdd(into, scratch, exposure, into, WIDE);
        lanes.add(into, conditional ? tangent.alongZ(node) : 0, moment, WIDE);
    }

    /** Sets {@link #total} to the variance, for each unit of the clock, of the instruments' motions times these rows. */
    private void square(Lanes lanes, int byInstrument) {
        int count = process.instruments().count();
        lanes.fill(total, WIDE, 0);
        for (int instrument = 0; instrument < count; instrument++) {
            lanes.mix(scratch, byInstrument, correlations, instrument * count, count, WIDE);
            lanes.multiplyAdd(total, scratch, byInstrument + instrument * WIDE, total, WIDE);
        }
    }
}
