package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.process.MarketView.ALL;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A process's <em>scenarios</em>: itself, which is number 0, and two copies for each input, with that input moved. A Greek or a risk is
 * a weighted sum of the scenarios' differences from the first. This serves where tangents do not exist.
 */
public final class Scenarios {
    /** A formula's moves, as shares of each input's scale: truncation and rounding are then both near 1e-7. */
    public static final double FINE = 1.0 / 2048;

    /** Keeps a move clear of rounding when next to nothing is left to chance. */
    public static final double LEAST_DEVIATION = 1e-3;

    /** A scenario counts in a Greek, in an instrument's risk and in gamma. */
    static final int USES = 3;

    /** Instruments times nodes. A simulation keeps about a kilobyte for each. */
    private static final int MOST_KEPT = 400_000;

    private static final double LEAST_RATE_VOL = 0.05;

    /** Says how far to move. */
    public interface Scales {
        /** The change that a price can feel in an input of one instrument, or of all. */
        double scale(Shift input, int instrument);
    }

    private static final class Move {
        private Shift input = Shift.SPOT;
        private int instrument;
        private double size;
        private final int[] slots = new int[USES];
        private final double[] weights = new double[USES];
    }

    private final PriceProcess base;
    private final ResultSlots wanted;
    private final List<Move> moves = new ArrayList<>();
    private double[] gains = {};
    private int count;
    private int sharing;
    private double share;

    public Scenarios(PriceProcess base, ResultSlots wanted) {
        this.base = base;
        this.wanted = wanted;
    }

    /** The weight of the change after one step, or after two, in a one-sided derivative of the second order. */
    public static double weightOf(int steps, double step) {
        return (steps == 1 ? 2 : -0.5) / step;
    }

    /** The step of that derivative for a process's own inputs, which are smooth: truncation and rounding are both near 1e-10. */
    public static double tangentStep(PriceProcess process, Shift input) {
        double scale =
                switch (input) {
                    case SPOT -> Math.max(process.least(input), process.isNormal() ? 1 : 0);
                    case VOL -> process.isNormal() && process.least(input) > 0 ? process.least(input) : 1;
                    case RATE -> 1 / Math.max(process.looks().payment(), 1);
                    case TIME -> 1;
                };
        return input == Shift.TIME ? process.timeStep(1e-5) : 1e-5 * scale;
    }

    /** Moves each input by this share of its scale. With risks, delta and vega are the sums of the underlyings' own. */
    public void choose(double shareOfScale, Scales scales) {
        share = shareOfScale;
        count = 1;
        sharing = 1;
        gains = Buffers.zeros(gains, slots());
        if (!wanted.hasGreeks()) {
            return;
        }
        int instruments = wanted.hasRisks() ? base.instruments().priced() : 0;
        for (int instrument = ALL; instrument < instruments; instrument++) {
            addPair(Shift.SPOT, instrument, scales);
        }
        // Under Bachelier a rate moves the paths, as carry scales the noise. Under local vol any forward does, as it
        // meets other vols.
        sharing = base.isLocal() ? 1 : base.isNormal() ? count : count + 2;
        addPair(Shift.RATE, ALL, scales);
        // A smile has one vol for all contracts.
        int ownVols = base.smile().isPresent() ? 0 : instruments;
        for (int instrument = ownVols == 0 ? ALL : 0; instrument < ownVols; instrument++) {
            addPair(Shift.VOL, instrument, scales);
        }
        addPair(Shift.TIME, ALL, scales);
        if (wanted.hasRisks() && base.exchange().isPresent()) {
            addPair(Shift.SPOT, instruments, scales);
            addPair(Shift.VOL, instruments, scales);
        }
    }

    /** Refuses risks whose scenarios a simulation could not hold. */
    void checkSize() {
        if (wanted.hasRisks() && (long) base.instruments().count() * base.nodes() > MOST_KEPT) {
            throw InvalidInputException.of(
                    "risks",
                    true,
                    "for this trade, instruments times fixings times underlyings must be at most " + MOST_KEPT
                            + "; ask for Greeks alone, or give fewer fixings");
        }
    }

    public int count() {
        return count;
    }

    /** The first so many differ only in forwards and discounting, and so can share one set of paths. */
    public int sharing() {
        return sharing;
    }

    /** The number of the set of paths that a scenario sees. */
    public int pathsOf(int scenario) {
        return Math.max(scenario - sharing + 1, 0);
    }

    public int slots() {
        return wanted.slots();
    }

    /** The size of the moves, as a share of their scales. */
    public double share() {
        return share;
    }

    /** The sum of the sizes of the weights that a slot gives the scenarios. */
    public double gain(int slot) {
        return gains[slot];
    }

    /** A scenario's process, which is valid until the next call. */
    public PriceProcess moved(int scenario) {
        Move move = scenario == 0 ? null : moves.get(scenario - 1);
        return move == null ? base : base.moved(move.input, move.instrument, move.size);
    }

    /** Moves another process of the same market as a scenario does. */
    void apply(int scenario, PriceProcess other) {
        if (scenario > 0) {
            Move move = moves.get(scenario - 1);
            other.shift(move.input, move.instrument, move.size);
        }
    }

    /** Whether a scenario moves only one instrument. */
    public boolean isOfInstrument(int scenario) {
        return scenario > 0 && moves.get(scenario - 1).instrument != ALL;
    }

    public boolean touches(int scenario, int instrument) {
        return scenario > 0 && (!isOfInstrument(scenario) || moves.get(scenario - 1).instrument == instrument);
    }

    /** Writes a formula's Greeks and risks, given its price in scenario 0. */
    public void differences(ToDoubleFunction<PriceProcess> formula, double price, double[] into) {
        Arrays.fill(into, 1, slots(), 0);
        for (int scenario = 1; scenario < count; scenario++) {
            double change = formula.applyAsDouble(moved(scenario)) - price;
            for (int use = 0; use < USES; use++) {
                into[slot(scenario, use)] += weight(scenario, use) * change;
            }
        }
    }

    int slot(int scenario, int use) {
        return moves.get(scenario - 1).slots[use];
    }

    /** What a scenario's difference counts for in that slot; 0 if it has no such use. */
    double weight(int scenario, int use) {
        return moves.get(scenario - 1).weights[use];
    }

    /** To either side or, for a vol near zero and for a fixing close ahead, by one step and by two. */
    private void addPair(Shift input, int instrument, Scales scales) {
        double step = share
                * (base.instruments().isRate(instrument)
                        ? scaleOfRate(input, scales)
                        : scales.scale(input, instrument));
        step = input == Shift.TIME ? base.timeStep(step) : step;
        double vol = instrument == ALL ? base.least(Shift.VOL) : base.quotedVol(instrument);
        boolean oneSided = input == Shift.TIME || (input == Shift.VOL && step > vol);
        if (oneSided) {
            add(input, instrument, step, weightOf(1, step));
            add(input, instrument, 2 * step, weightOf(2, step));
        } else {
            add(input, instrument, step, 0.5 / step);
            add(input, instrument, -step, -0.5 / step);
        }
    }

    /** An exchange rate is felt as the same share of every price would be. */
    private double scaleOfRate(Shift input, Scales scales) {
        return input == Shift.VOL
                ? Math.max(base.exchange().rateVol(), LEAST_RATE_VOL)
                : base.price(base.instruments().priced()) * Math.min(scales.scale(input, ALL) / base.least(input), 1);
    }

    /** The first two moves are those of every price, which give gamma. */
    private void add(Shift input, int instrument, double size, double weight) {
        boolean onlyGamma = input == Shift.SPOT && instrument == ALL && wanted.hasRisks();
        boolean isRisk = wanted.hasRisks() && !onlyGamma && (input == Shift.SPOT || input == Shift.VOL);
        int risk = ResultSlots.riskSlot(Math.max(instrument, 0)) + (input == Shift.VOL ? 1 : 0);
        Move move = next(input, instrument, size);
        use(move, 0, ResultSlots.slot(input), onlyGamma || base.instruments().isRate(instrument) ? 0 : weight);
        use(move, 1, isRisk ? risk : ResultSlots.DELTA, isRisk ? weight : 0);
        use(move, 2, ResultSlots.GAMMA, count <= 3 ? 1 / (size * size) : 0);
    }

    private Move next(Shift input, int instrument, double size) {
        if (moves.size() < count) {
            moves.add(new Move());
        }
        Move move = moves.get(count++ - 1);
        move.input = input;
        move.instrument = instrument;
        move.size = size;
        return move;
    }

    private void use(Move move, int use, int slot, double weight) {
        move.slots[use] = slot;
        move.weights[use] = weight;
        gains[slot] += Math.abs(weight);
    }
}
