package dev.meanpath.internal.estimator;

import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/**
 * A part's figures as weighted sums of those of some options, its <em>members</em>, all priced on the same draws. Every formula and fast
 * estimator then serves terms of which it knows nothing.
 *
 * <ul>
 *   <li>A digital is the slope of an option in its strike, from four strikes. Each reads a surface for itself, so the skew's slope counts.
 *   <li>A swap is a call less a put.
 *   <li>Where an option's own Greeks will not do, it has a <em>twin</em> in each of its {@link Scenarios}. A barrier's twins blur it.
 * </ul>
 */
public final class Blend implements Scenarios.Scales {
    // A central difference of the fourth order.
    private static final double[] STRIKE_STEPS = {-2, -1, 1, 2};
    private static final double[] SLOPE_WEIGHTS = {1.0 / 12, -8.0 / 12, 8.0 / 12, -1.0 / 12};

    /** The digital's law may have a corner at a barrier, which the strikes must not straddle by much. */
    private static final double AT_BARRIER = 1.0 / 256;

    /** A sum with less than this share of its terms' deviation has cancelled, but for rounding. */
    private static final double CANCELLED = 1e-7;

    /** The barrier's blur, as a share of its {@link BarrierReach#smoothness}. */
    private static final double BLUR = 0.7;

    final Part part;
    final PriceProcess process;
    final Scenarios scenarios;
    final BarrierReach reach = new BarrierReach();

    /** Whether the members have a barrier. */
    boolean knocks;

    /** About that of the means. */
    double deviation;

    /** A digital's strikes are so far apart. It is 1 for any other part. */
    double strikeStep;

    /** That as a share of the deviation. */
    double strikeShare;

    private final SignedSum sum;
    private final SumCovariance covariance = new SumCovariance();
    private final double[] sides = new double[STRIKE_STEPS.length];
    private final double[] strikes = new double[STRIKE_STEPS.length];
    private final double[] quantities = new double[STRIKE_STEPS.length];
    private Scenarios.Scales scales = this;
    private int options;
    private int runs;

    /** By run and slot. Run 0 is the options themselves, and the rest are their twins. */
    private double[] weights = {};

    public Blend(Part part, PriceProcess process, ResultSlots wanted) {
        this.part = part;
        this.process = process;
        scenarios = new Scenarios(process, wanted);
        sum = new SignedSum(process);
    }

    /** Chooses the options, with no twins. A digital's strikes are this share of the average's deviation apart. */
    public void read(double share) {
        strikeShare = share;
        sum.read(process);
        SumCovariance.Pair kind = process.isNormal() ? SumCovariance.Pair.PLAIN : SumCovariance.Pair.LOGNORMAL;
        deviation = Math.sqrt(Math.max(covariance.pairs(process, sum.exposures(), kind), 0));
        deviation = process.isNormal() ? deviation : Math.min(deviation, sum.gross());
        double alive = 1;
        knocks = part.barrier().isPresent();
        if (knocks) {
            reach.read(part, process);
            knocks = reach.open && !reach.touched;
            alive = knocks || reach.touched == part.barrier().knocksIn() ? 1 : 0;
        }
        options = 0;
        runs = 1;
        strikeStep = 1;
        if (part.pays() == Part.Pays.CASH) {
            addSlope(alive, share);
        } else {
            add(part.sign(), part.strike(), alive);
        }
        if (part.pays() == Part.Pays.SWAP) {
            add(-part.sign(), part.strike(), -alive);
        }
    }

    /** Adds twins whose inputs move by this share of their scales. */
    public void addTwins(double share, Scenarios.Scales ofModel) {
        scales = ofModel;
        scenarios.choose(share, this);
        scenarios.checkSize();
        int slots = scenarios.slots();
        runs = scenarios.count() + blurredBase();
        weights = Buffers.zeros(weights, runs * slots);
        weights[ResultSlots.PRICE] = 1;
        for (int scenario = 1; scenario < scenarios.count(); scenario++) {
            for (int use = 0; use < Scenarios.USES; use++) {
                int slot = scenarios.slot(scenario, use);
                weights[(scenario + blurredBase()) * slots + slot] += scenarios.weight(scenario, use);
                weights[blurredBase() * slots + slot] -= scenarios.weight(scenario, use);
            }
        }
    }

    /** A barrier that is near is felt over smaller moves, and far sooner in time. */
    @Override
    public double scale(Shift input, int instrument) {
        double narrowness = knocks && input != Shift.VOL ? reach.narrowness : 1;
        return scales.scale(input, instrument) * narrowness * (input == Shift.TIME ? narrowness : 1);
    }

    /** The first so many members are the options themselves. */
    public int options() {
        return options;
    }

    public int members() {
        return options * runs;
    }

    /** If so, the members need only their prices. */
    public boolean hasTwins() {
        return runs > 1;
    }

    /** Gives a member its terms. */
    public void describe(int member, Part into) {
        into.follow(part, sides[member % options], strikes[member % options]);
        if (!knocks) {
            into.barrier().remove();
        } else if (member >= options) {
            into.barrier().blurBy(BLUR * reach.smoothness);
        }
    }

    /** Moves a twin's process, which has been read. */
    public void shift(int member, PriceProcess own) {
        scenarios.apply(Math.max(member / options - blurredBase(), 0), own);
    }

    /** The slot of each member that counts in one of the part's. */
    public int source(int slot) {
        return hasTwins() ? ResultSlots.PRICE : slot;
    }

    /** The slot whose control a slot takes. Risks share that of their Greek, so that they still add up to it. */
    public int controlOf(int slot) {
        return hasTwins() ? ScenarioEstimator.controlOf(slot) : slot;
    }

    public double weight(int member, int slot) {
        return quantities[member % options] * (hasTwins() ? weights[member / options * scenarios.slots() + slot] : 1);
    }

    /** About the most that a touch or an exercise changes what is paid. */
    double jump() {
        double mean = sum.mean(0) + sum.mean(1);
        double paid = part.paysAsset() ? Math.abs(mean) : Math.max(part.sign() * (mean - part.strike()), 0);
        // On a path that has just reached the barrier, the average has not passed it.
        boolean capped = knocks
                && part.pays() == Part.Pays.OPTION
                && part.looks().hasKnownStrike()
                && part.barrier().direction() == part.sign();
        double most = capped && !part.barrier().knocksIn()
                ? Math.abs(part.barrier().level() - part.strike())
                : Double.POSITIVE_INFINITY;
        return process.discount() * (part.pays() == Part.Pays.CASH ? 1 : Math.min(paid + deviation, most));
    }

    private int blurredBase() {
        return knocks ? 1 : 0;
    }

    private void addSlope(double alive, double share) {
        double mean = sum.mean(0) + sum.mean(1);
        double centre = part.strike();
        double quantity = alive;
        double room = roomToStrike();
        // Where the outcome is certain, the slope is taken well clear of the corner.
        if (isStill()) {
            strikeStep = Math.max(Math.abs(mean), 1) * share;
            centre = mean - part.sign() * STRIKE_STEPS.length * strikeStep;
            quantity = part.sign() * (mean - part.strike()) > CANCELLED * CANCELLED * sum.gross() ? alive : 0;
        } else if (room <= 0) {
            strikeStep = sum.gross() * share;
            centre += sum.hasSide(0) ? -sum.gross() : sum.gross();
        } else {
            // Jumps alone have no smooth density, and a lognormal's is narrow at a low strike.
            double least = process.smile().isPresent() ? Scenarios.LEAST_DEVIATION * sum.gross() : 0;
            strikeStep = share * Math.max(deviation, least) * Math.min(Math.max(room, Scenarios.LEAST_DEVIATION), 1);
            boolean nearBarrier =
                    knocks && Math.abs(part.barrier().level() - centre) < STRIKE_STEPS.length * strikeStep;
            strikeStep *= nearBarrier ? AT_BARRIER : 1;
            strikeShare *= nearBarrier ? AT_BARRIER : 1;
        }
        for (int option = 0; option < STRIKE_STEPS.length; option++) {
            add(
                    part.sign(),
                    centre + STRIKE_STEPS[option] * strikeStep,
                    -part.sign() * quantity * SLOPE_WEIGHTS[option] / strikeStep);
        }
    }

    /** Whether the means are the same on every path. */
    private boolean isStill() {
        double[] exposures = sum.exposures();
        double ofTerms = 0;
        for (int node = 0; node < process.nodes(); node++) {
            ofTerms += Math.abs(exposures[node]) * Math.sqrt(process.variance(node));
        }
        return deviation <= CANCELLED * ofTerms
                && (ofTerms > 0 || sum.gross() == 0 || !process.smile().isPresent());
    }

    /** How far the strike lies within the range of a sum of one sign, as a share of that sum; 1 for any other. */
    private double roomToStrike() {
        boolean linear = part.looks().mean() == Mean.ARITHMETIC && !part.looks().averagesRate();
        if (process.isNormal() || sum.hasSide(0) == sum.hasSide(1) || !(linear || sum.mean(1) == 0)) {
            return 1;
        }
        return (sum.hasSide(0) ? 1 : -1) * (part.strike() - (linear ? sum.certain() : 0)) / sum.gross();
    }

    private void add(double side, double strike, double quantity) {
        sides[options] = side;
        strikes[options] = strike;
        quantities[options++] = quantity;
    }
}
