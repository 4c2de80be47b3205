package dev.meanpath.internal.run;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.resolved.Leg;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.internal.sensitivity.LegWithTangents;
import dev.meanpath.internal.sensitivity.TradeWithTangents;
import dev.meanpath.internal.sensitivity.WholeTrade;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import java.util.Arrays;

/** A trade made ready to simulate: an estimator for each leg. The legs draw from independent streams. */
final class Plan {
    /** Here the error of Sobol points is half that of pseudo-random ones, which repays their cost at 12 to 252 fixings. */
    static final int SOBOL_WINS_FROM = 1 << 15;

    /** Time steps are chosen as if Sobol points were worth this many pseudo-random ones. */
    private static final double SOBOL_WORTH = 64;

    Settings settings = new Settings();
    boolean sobol;

    /** Whether the normals are floats. */
    boolean single;

    /** Whether Sobol points only size a later round, and so are scrambled apart from it. */
    boolean trial;

    final TradeWithTangents trade = new TradeWithTangents();
    private final Estimator[] chosen = new Estimator[Resolved.MOST_LEGS];
    private final Estimators candidates = new Estimators(trade);
    private final double[] ownStrike = new double[1];
    private boolean offSobol;
    private boolean refined;
    private double refinedFor;
    private Scheme scheme = Scheme.GEOMETRIC;
    private double[] strikes = {};
    private int strikeCount;

    /** With no strikes, each leg keeps its own. A whole trade takes at most one. */
    void prepare(
            Contract contract, Market market, Settings given, Scheme wanted, double[] ladder, ResultSlots figures) {
        settings = given;
        trial = false;
        offSobol = false;
        refinedFor = 0;
        strikeCount = Math.max(ladder.length, 1);
        trade.resolve(contract, market, figures, ladder.length == 0 ? Double.NaN : ladder[0]);
        trade.differentiate(contract, market);
        scheme = sobolWins(wanted, (double) given.paths) ? Scheme.SOBOL : wanted;
        strikes = trade.hasOwnStrike() ? Simulation.OWN_STRIKE : ladder;
        single = settings.single && SinglePrecision.serves(trade, settings.tolerance);
        chooseEstimators();
    }

    /** Moves to Sobol points if the scheme leaves that open and they would win on this many paths; true if it did. */
    boolean moveToSobolFor(double paths) {
        if (!sobolWins(scheme, paths)) {
            return false;
        }
        scheme = Scheme.SOBOL;
        chooseEstimators();
        return true;
    }

    /** Keeps a run that was free to choose on pseudo-random paths; true if it was free. */
    boolean stayOffSobol() {
        offSobol = scheme == Scheme.BEST;
        return offSobol;
    }

    /** Takes the time steps that a run of this many samples calls for. They never grow fewer. */
    void refineFor(double samples) {
        refinedFor = Math.max(refinedFor, sobol ? SOBOL_WORTH * samples : samples);
        refined |= chosen[0].refineFor(refinedFor);
    }

    /** Whether the paths have changed since the last call. */
    boolean takeRefinement() {
        boolean changed = refined;
        refined = false;
        return changed;
    }

    /** False only where a run is sure to stay on pseudo-random paths at any size. */
    boolean mayUseSobol() {
        return sobol || !isStepped();
    }

    /** Whether any rows are floats, as a variance's draws always are. */
    boolean usesFloats() {
        return single || trade.isSmile() || (trade.isHost() && trade.host().hasSmile);
    }

    boolean singleSteps() {
        return single && !settings.doubleSteps;
    }

    /** The least error that the price may claim; 0 in double precision. */
    double biasBound() {
        return singleSteps() ? SinglePrecision.bound(trade) : 0;
    }

    int legCount() {
        return trade.legCount();
    }

    /** See {@link SinglePrecision#leastVariance}. */
    double leastVariance(int leg, int slot, double value) {
        return SinglePrecision.leastVariance(trade, leg, slot, value);
    }

    /** The discounted size of the average, by which a price is judged to be negligible. */
    double averageSize() {
        WholeTrade whole = trade.whole();
        if (whole != null) {
            return whole.stake();
        }
        LegWithTangents leg = trade.leg(0);
        return leg.leg.multiplier * (leg.proxy.lognormal ? leg.proxy.mean : Math.sqrt(leg.proxy.variance));
    }

    Estimator estimator(int leg) {
        return chosen[leg];
    }

    int strikeCount() {
        return strikeCount;
    }

    int slotsPerStrike() {
        return trade.slots();
    }

    int firstSlot(int leg) {
        return leg * strikeCount * slotsPerStrike();
    }

    int slots() {
        return firstSlot(legCount());
    }

    int cells() {
        return Math.max(chosen[0].cells(), chosen[legCount() - 1].cells());
    }

    /** The normals in one sample; 0 if nothing is left to chance. */
    int steps() {
        return chosen[0].normals() + (legCount() > 1 ? chosen[1].normals() : 0);
    }

    /** The blocks, or Sobol replicates, in a run of this many samples. */
    long units(long samples) {
        return sobol ? Draws.REPLICATES : (samples + ROW - 1) / ROW;
    }

    /** The samples in the first {@code units} units of such a run. */
    long samplesIn(long units, long samples) {
        return sobol ? samples / Draws.REPLICATES * units : Math.min(units * ROW, samples);
    }

    /** The samples that make at least this many paths. */
    long samplesFor(long paths) {
        long granule = sobol ? Draws.REPLICATES : 1;
        long pathsPerGranule = granule * settings.pathsPerSample();
        return (paths + pathsPerGranule - 1) / pathsPerGranule * granule;
    }

    /** A hash of all that decides a run's samples; the same in every JVM. */
    long fingerprint() {
        long hash = SplitMix.mix(settings.drawStream(0) + settings.paths + (single ? Long.MIN_VALUE : 0));
        hash = SplitMix.mix(hash + 16L * slots() + 2L * scheme.ordinal() + settings.pathsPerSample());
        WholeTrade whole = trade.whole();
        if (whole != null) {
            return SplitMix.mix(hash + whole.fingerprint());
        }
        for (int index = 0; index < legCount(); index++) {
            Leg leg = trade.leg(index).leg;
            hash = SplitMix.mix(hash
                    + leg.kind.ordinal()
                    + Arrays.hashCode(new double[] {leg.sign, leg.strike, leg.known, leg.multiplier}));
            for (int i = 0; i < leg.size; i++) {
                hash = SplitMix.mix(
                        hash + Arrays.hashCode(new double[] {leg.weight[i], leg.forward[i], leg.variance[i]}));
            }
        }
        return hash;
    }

    /** The path-steps in this many samples. */
    double work(double samples) {
        return samples * settings.pathsPerSample() * steps();
    }

    /** Not under a smile, whose gap turns on much that they do not shape, nor for a host's payoff, of which nothing is known. */
    private boolean sobolWins(Scheme asked, double paths) {
        return asked == Scheme.BEST && paths >= SOBOL_WINS_FROM && !isStepped() && !offSobol;
    }

    /** Whether paths may go by a smile's steps. */
    private boolean isStepped() {
        return trade.isSmile() || trade.isHost();
    }

    private void chooseEstimators() {
        sobol = scheme == Scheme.SOBOL;
        for (int leg = 0; leg < legCount(); leg++) {
            ownStrike[0] = trade.leg(leg).leg.strike;
            chosen[leg] = choose(leg);
        }
    }

    private Estimator choose(int leg) {
        boolean controlled = scheme != Scheme.UNCONTROLLED;
        boolean conditions = controlled && scheme != Scheme.GEOMETRIC;
        if (trade.isHost()) {
            return prepared(candidates.host(), controlled);
        }
        if (trade.whole() == null && trade.leg(leg).leg.isOneFactor()) {
            Estimators.Choice closed = candidates.closedForm(leg);
            return prepared(conditions ? closed.conditional() : closed.payoff(), controlled && !sobol);
        }
        Estimators.Choice options = candidates.of(leg);
        if (conditions && !(trade.isSmile() && trade.smile().leg(0).geometric)) {
            boolean applies = prepare(options.conditional(), !sobol);
            if (applies && options.conditional().suits()) {
                return options.conditional();
            }
            if (!applies && scheme == Scheme.CONDITIONAL) {
                throw InvalidInputException.of(
                        "control",
                        "conditional",
                        "it needs an arithmetic average, vol squared times years below about 25, no floating strike on a"
                                + " negative past average, and for a spread a direction along which it rises;"
                                + " use control geometric");
            }
        }
        return prepared(options.payoff(), controlled);
    }

    private Estimator prepared(Estimator alwaysApplies, boolean controlled) {
        prepare(alwaysApplies, controlled);
        return alwaysApplies;
    }

    private boolean prepare(Estimator estimator, boolean controlled) {
        int free = Sampler.FREE + (sobol ? Draws.SOBOL_CELLS : 0);
        return estimator.prepare(
                strikes.length == 0 ? ownStrike : strikes,
                strikeCount,
                controlled,
                settings.antithetic ? ROW : 0,
                singleSteps(),
                free);
    }
}
