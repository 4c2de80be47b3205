package dev.meanpath.internal.run;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.estimator.BlendEstimator;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.lanes.FamilyLanes;
import dev.meanpath.internal.math.Buffers;
import java.util.ArrayList;
import java.util.List;

/** A trade made ready to simulate: an estimator for each part. The parts draw from independent streams. */
final class Plan implements Request {
    /** Here the error of Sobol points is half that of pseudo-random ones, which repays their cost at 12 to 252 fixings. */
    private static final int SOBOL_WINS_FROM = 1 << 15;

    /** Under local vol they take the place of a formula, and win as soon as each replicate fills a block. */
    private static final int SOBOL_WINS_LOCALLY_FROM = Draws.REPLICATES * WIDE;

    /** Time steps are chosen as if Sobol points were worth this many pseudo-random ones. */
    private static final double SOBOL_WORTH = 64;

    /** A family keeps two rows for each slot. */
    private static final int MOST_FAMILY_SLOTS = 1 << 14;

    /** A block that is part empty then wastes little. */
    private static final int LEAST_CHOSEN_FAMILIES = 16 * ROW;

    /** Fewer samples would have no error to speak of. */
    private static final int LEAST_FAMILIES = 4;

    final Resolved trade;
    Settings settings = new Settings();
    boolean sobol;

    /** Whether the normals are floats. */
    boolean single;

    /** Whether Sobol points only size a later round, and so are scrambled apart from it. */
    boolean trial;

    /** The error at which the run will stop, as far as it is known; 0 if its size is given. */
    double aim;

    private final List<Estimator> chosen = new ArrayList<>();
    private int pairs = 1;
    private boolean choosesPairs;
    private boolean offSobol;
    private boolean refined;
    private double refinedFor;
    private Scheme scheme = Scheme.GEOMETRIC;
    private double[] strikes = {};
    private int[] firstSlots = {0};

    Plan(Resolved trade) {
        this.trade = trade;
    }

    /** The trade has been laid out. With no ladder, each part keeps its own strike. */
    void prepare(Settings given, Scheme wanted, double[] ladder) {
        settings = given;
        strikes = ladder;
        trial = false;
        offSobol = false;
        refinedFor = 0;
        aim = 0;
        trade.read(settings, wanted);
        firstSlots = Buffers.atLeast(firstSlots, parts() + 1);
        for (int index = 0; index < parts(); index++) {
            firstSlots[index + 1] = firstSlots[index]
                    + strikeCount() * trade.part(index).figures.slots();
        }
        scheme = sobolWins(wanted, (double) given.paths) ? Scheme.SOBOL : wanted;
        single = settings.single && (settings.tolerance == 0 || settings.tolerance >= trade.floatBound());
        for (int index = 0; single && index < parts(); index++) {
            single = trade.part(index).serving().servesFloats();
        }
        // Without the setting, mc in double precision keeps the draws of earlier releases.
        choosesPairs = given.antithetic
                && (given.mirrors == 0 || (given.mirrors < 0 && (given.single || wanted == Scheme.BEST)));
        pairs = Math.max(given.mirrors / 2, 1);
        checkMirrors();
        chooseEstimators();
        moveToFamiliesFor((double) given.paths);
    }

    @Override
    public int pairs() {
        return pairs;
    }

    int pathsPerSample() {
        return settings.antithetic ? 2 * pairs : 1;
    }

    /**
     * Moves from pairs to families if that is left open and they would win on this many paths; true if it did. There must be enough of them
     * for every interval, so that they bring no warning.
     */
    boolean moveToFamiliesFor(double paths) {
        if (!choosesPairs || pairs > 1 || sobol || slots() > MOST_FAMILY_SLOTS) {
            return false;
        }
        double most = Math.min(paths / 2 / LEAST_CHOSEN_FAMILIES, Integer.MAX_VALUE);
        for (int index = 0; index < parts() && most >= FamilyLanes.GROUP; index++) {
            Estimator estimator = estimator(index);
            most = estimator.normals() == 0
                    ? most
                    : Math.min(most, estimator.family().bestPairs());
            for (int k = 0; k < strikeCount(); k++) {
                most = Math.min(most, paths / 2 / estimator.rules(k).samplesForSureError());
            }
        }
        if (most < FamilyLanes.GROUP || steps() == 0) {
            return false;
        }
        pairs = Integer.highestOneBit((int) most);
        chooseEstimators();
        refined = true;
        return true;
    }

    @Override
    public Scheme scheme() {
        return scheme;
    }

    @Override
    public double[] strikes() {
        return strikes;
    }

    @Override
    public int mirror() {
        return settings.antithetic ? ROW : 0;
    }

    @Override
    public boolean singleSteps() {
        return single && !settings.doubleSteps;
    }

    @Override
    public int firstFree() {
        return Sampler.FREE + (sobol ? Draws.SOBOL_CELLS : 0);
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

    /** In paths. */
    int sobolWinsFrom() {
        return trade.part(0).process.isLocal() ? SOBOL_WINS_LOCALLY_FROM : SOBOL_WINS_FROM;
    }

    /** Whether the run is free to choose between Sobol points and pseudo-random paths. */
    boolean mayChoose() {
        return scheme == Scheme.BEST;
    }

    void stayOffSobol() {
        offSobol = true;
    }

    /** Takes the time steps that a run of this many samples calls for. They never grow fewer. */
    void refineFor(double samples) {
        refinedFor = Math.max(refinedFor, sobol ? SOBOL_WORTH * samples : samples);
        for (int index = 0; index < parts(); index++) {
            refined |= estimator(index).refineFor(refinedFor * trade.periods(), aim / trade.periods());
        }
    }

    /** Whether the paths have changed since the last call. */
    boolean takeRefinement() {
        boolean changed = refined;
        refined = false;
        return changed;
    }

    /** False only where a run is sure to stay on pseudo-random paths at any size. */
    boolean mayUseSobol() {
        return sobol || gainsFromSobol();
    }

    /** Whether any rows are floats, as a variance's draws always are. */
    boolean usesFloats() {
        return single || trade.part(0).process.smile().isPresent();
    }

    int parts() {
        return trade.count();
    }

    Estimator estimator(int index) {
        return chosen.get(index);
    }

    int strikeCount() {
        return Math.max(strikes.length, 1);
    }

    int firstSlot(int index) {
        return firstSlots[index];
    }

    int slots() {
        return firstSlot(parts());
    }

    int cells() {
        int summed = 0;
        for (int index = 0; index < parts(); index++) {
            boolean sums = pairs > 1 || estimator(index) instanceof BlendEstimator;
            summed = Math.max(summed, sums ? firstSlot(index + 1) - firstSlot(index) : 0);
        }
        return familySums() + 2 * summed * ROW;
    }

    /** The first of the rows in which a family's or a blend's samples and controls are added up: two for each slot. */
    int familySums() {
        int cells = 0;
        for (int index = 0; index < parts(); index++) {
            cells = Math.max(cells, estimator(index).cells());
        }
        return cells;
    }

    /** The normals in one sample; 0 if nothing is left to chance. */
    int steps() {
        int steps = 0;
        for (int index = 0; index < parts(); index++) {
            steps += estimator(index).normals();
        }
        return steps;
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
        long pathsPerGranule = granule * pathsPerSample();
        return Math.max((paths + pathsPerGranule - 1) / pathsPerGranule * granule, LEAST_FAMILIES);
    }

    /** A hash of all that decides a run's samples; the same in every JVM. */
    long fingerprint() {
        long hash = SplitMix.mix(settings.drawStream(0) + settings.paths + (single ? Long.MIN_VALUE : 0));
        hash = SplitMix.mix(SplitMix.mix(hash + 16L * slots() + scheme.ordinal()) + pathsPerSample());
        return SplitMix.mix(hash + trade.fingerprint());
    }

    /** The path-steps in this many samples. */
    double work(double samples) {
        return samples * pathsPerSample() * steps();
    }

    private boolean sobolWins(Scheme asked, double paths) {
        return asked == Scheme.BEST && paths >= sobolWinsFrom() && gainsFromSobol() && !offSobol;
    }

    /** Not under a smile, whose gap turns on much that they do not shape, nor for a host's payoff, of which nothing is known. */
    private boolean gainsFromSobol() {
        return !trade.part(0).process.smile().isPresent() && !trade.part(0).part.isHosted();
    }

    private void checkMirrors() {
        if (pairs > 1 && !settings.antithetic) {
            throw InvalidInputException.of(
                    "mirrors",
                    settings.mirrors,
                    "a family is made of antithetic pairs; leave out mirrors or antithetic");
        }
        if (pairs > 1 && slots() > MOST_FAMILY_SLOTS) {
            throw InvalidInputException.of(
                    "mirrors",
                    settings.mirrors,
                    "families serve at most " + MOST_FAMILY_SLOTS + " figures, and this run has " + slots()
                            + "; give fewer strikes, or 2");
        }
    }

    private void chooseEstimators() {
        sobol = scheme == Scheme.SOBOL;
        pairs = sobol ? 1 : pairs;
        chosen.clear();
        for (int index = 0; index < parts(); index++) {
            chosen.add(trade.part(index).serving().estimator(this));
        }
    }
}
