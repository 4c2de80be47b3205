package dev.meanpath.internal.process;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.math.Hashes;
import dev.meanpath.market.Market;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the prices at some {@link Looks} move. With the classes beside it, it is all that the engine reads of a market.
 *
 * <p>Each step has a <em>node</em> for each underlying, numbered {@code step width + underlying}. A node's price is {@code forward
 * exp(vol W - variance / 2)}, where W is its instrument's Brownian motion, whose variance is the step's {@link #clock}. Under Bachelier
 * it is {@code forward + loading vol W}. Under a {@link Smile} it is the forward times one martingale that all contracts share. The
 * clock stops at the looks' horizon, so a later node is the price as it is expected then.
 */
public final class PriceProcess extends MarketView {
    private static final double GAUSS_OFFSET = Math.sqrt(0.15);

    private final Looks looks;
    private final Correlations correlations;
    private @Nullable Correlations converted;
    private @Nullable PriceProcess spare;
    private @Nullable MarketRule rule;
    private @Nullable Market market;
    private double strike;
    private int cells;

    private double discount;

    // By step, then by node.
    private double[] clocks = {};
    private double[] forwards = {};
    private double[] loadings = {};

    public PriceProcess(Looks looks) {
        super(looks, new Curves(), new Instruments(), new Smile());
        this.looks = looks;
        correlations = new Correlations(instruments(), looks);
    }

    /** One that follows another's market, and can {@link #copy} it and its moves. */
    public PriceProcess(PriceProcess base) {
        super(base.looks, base.curves, base.instruments(), base.smile());
        looks = base.looks;
        correlations = base.correlations;
    }

    /** One that has read a market, and any surface in it for this strike. */
    public static PriceProcess of(Looks looks, Market market, double strike) {
        var process = new PriceProcess(looks);
        process.layOut(market);
        process.read(strike);
        return process;
    }

    /** Finds only which instrument each node reads. */
    public void layOut(Market given) {
        market = given;
        cells = 2;
        curves.read(market);
        smile().read(market);
        if (looks.isContinuous()) {
            looks.cut(cells, 0, curves);
        }
        instruments().read(looks, market);
        Limits.checkLayout(this);
    }

    /** Reads the market that was laid out, and any surface for this strike. It checks what only the market and the looks together can get wrong. */
    public void read(double struckAt) {
        strike = struckAt;
        correlations.read(Objects.requireNonNull(market), smile().isPresent());
        move(Shift.SPOT, ALL, 0);
        if (instruments().hasSurface()) {
            rule().read(strike);
            move(Shift.SPOT, ALL, 0);
        }
        readNodes(looks.horizon());
        Limits.check(this);
    }

    /** Reads it again after the looks have changed. */
    public void readAgain() {
        layOut(Objects.requireNonNull(market));
        read(strike);
    }

    /** Moves an input of its own, as {@link #moved} does in a copy. */
    public void shift(Shift input, int instrument, double by) {
        move(input, instrument, by);
        readNodes(looks.horizon());
    }

    /** Cuts a continuous average into so many cells to a piece. It reads one instrument, so nothing else changes. */
    public void cut(int cellsPerPiece) {
        cells = cellsPerPiece;
        readNodes(looks.horizon());
        Limits.checkVariances(this);
    }

    /** Becomes what another process of the same market now is. */
    public void copy(PriceProcess source) {
        cells = source.cells;
        moveLike(source);
        readNodes(looks.horizon());
    }

    /** This process with an input of one instrument, or of {@link #ALL}, moved. It is valid until the next call. */
    public PriceProcess moved(Shift input, int instrument, double by) {
        PriceProcess other = spare();
        other.shift(input, instrument, by);
        return other;
    }

    /** This process with a clock that runs on past the horizon. It is valid until the next call. */
    public PriceProcess unstopped() {
        PriceProcess later = spare();
        later.moveLike(this);
        later.readNodes(looks.expiry());
        return later;
    }

    public Looks looks() {
        return looks;
    }

    /** What was read from surfaces. It is made at its first use, so that flat vols load no class for it. */
    public MarketRule rule() {
        rule = rule == null ? new MarketRule(this) : rule;
        return rule;
    }

    public Correlations correlations() {
        return converted == null || !exchange().movesVols() ? correlations : converted;
    }

    /** Whether the vols are in the clock, which is then a variance and no time. So it is for a curve of vols. */
    public boolean clockHasVols() {
        return curves.hasVols();
    }

    public int steps() {
        return looks.steps();
    }

    public int width() {
        return looks.width();
    }

    public int nodes() {
        return steps() * width();
    }

    /** To the payment. */
    public double discount() {
        return discount;
    }

    public double clock(int step) {
        return clocks[step];
    }

    /** What the clock gains on the way to a step. */
    public double tick(int step) {
        return clocks[step] - (step == 0 ? 0 : clocks[step - 1]);
    }

    /** For one unit. */
    public double forward(int node) {
        return forwards[node];
    }

    /** The units of a node's instrument that are in its step's price. */
    public double units(int node) {
        return instruments().units(instruments().at(node)) * looks.share(node / width(), node % width());
    }

    public double loading(int node) {
        return scalesNoise() ? loadings[node] : 1;
    }

    /** The variance of a node's log price, without any smile. */
    public double variance(int node) {
        double variance = volAt(node) * volAt(node) * clocks[node / width()];
        return variance < LEAST_VARIANCE ? 0 : variance;
    }

    public boolean isRandom(int node) {
        return smile().isPresent() ? clocks[node / width()] > 0 : variance(node) > 0;
    }

    public double volAt(int node) {
        return vol(instruments().at(node));
    }

    /** Whether any underlying is read from another instrument at this step than at the one before. */
    public boolean rollsAt(int step) {
        for (int node = step * width(); step > 0 && node < (step + 1) * width(); node++) {
            if (instruments().at(node) != instruments().at(node - width())) {
                return true;
            }
        }
        return false;
    }

    /**
     * A move of the valuation date, at most {@code wanted} in size, under which every price stays smooth: backwards, away from the
     * first fixing, but forwards into a continuous average that has begun.
     */
    public double timeStep(double wanted) {
        double running = looks.isContinuous() && looks.start() == 0 ? looks.pieceEnd(0, curves) : 0;
        return running > 0 ? Math.min(wanted, running / 200) : -wanted;
    }

    /** The warnings that a market which can be priced still earns, as bits by their ordinals. */
    public int warnings() {
        return Limits.warnings(this);
    }

    /** A hash of all that decides its paths; the same in every JVM. */
    public long fingerprint() {
        long hash = Hashes.add(correlations().fingerprint() + smile().fingerprint(), discount);
        hash = Hashes.add(Hashes.add(hash, clocks, steps()), forwards, nodes());
        for (int instrument = 0; instrument < instruments().count(); instrument++) {
            hash = Hashes.add(hash, vol(instrument));
            hash = isLocal() ? instruments().addSurface(hash, instrument) : hash;
        }
        return Hashes.add(hash + exchange().fingerprint(), isNormal() ? 1 : 0);
    }

    private PriceProcess spare() {
        spare = spare == null ? new PriceProcess(this) : spare;
        spare.cells = cells;
        return spare;
    }

    private void readNodes(double horizon) {
        discount = discount(looks.payment());
        if (looks.isContinuous()) {
            looks.cut(cells, yearsPassed(), curves);
        }
        int steps = steps();
        int width = width();
        if (forwards.length < steps * width) {
            clocks = new double[steps * width];
            forwards = clocks.clone();
            loadings = clocks.clone();
        }
        if (exchange().movesVols()) {
            converted = converted == null ? new Correlations(instruments(), looks) : converted;
            converted.convert(correlations, exchange());
        }
        boolean hasVols = clockHasVols();
        // Where carry scales the noise it scales the price alike, so one exponential serves both.
        boolean scaled = scalesNoise();
        Instruments read = instruments();
        // One flat loop, as a book waits for C2, which is slow to compile nested ones.
        for (int node = 0; node < steps * width; node++) {
            int step = width == 1 ? node : node / width;
            double time = looks.time(step);
            if (node == step * width) {
                double stopped = time < horizon ? time : horizon;
                double before = step == 0 ? 0 : clocks[step - 1];
                clocks[step] = hasVols ? Math.max(varianceBy(stopped), before) : yearsTo(stopped);
            }
            int instrument = read.at(node);
            if (scaled) {
                loadings[node] = loading(instrument, time);
                forwards[node] =
                        exchange().isPresent() ? forward(instrument, time) : price(instrument) * loadings[node];
            } else {
                forwards[node] = forward(instrument, time);
            }
        }
        for (int step = 0; looks.isContinuous() && looks.mean() == Mean.ARITHMETIC && step < steps; step++) {
            // The cell's mean forward keeps the kink of a low-vol payoff in one place as cells shrink.
            double offset = GAUSS_OFFSET * looks.cell(step);
            double ends = forward(0, looks.time(step) - offset) + forward(0, looks.time(step) + offset);
            forwards[step] += (ends - 2 * forwards[step]) * 5 / 18;
        }
    }
}
