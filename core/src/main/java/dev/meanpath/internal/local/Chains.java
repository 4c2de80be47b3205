package dev.meanpath.internal.local;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.kernel.Lines;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.PriceProcess;
import java.util.ArrayList;
import java.util.List;

/** Chooses the time steps that a trade needs, and keeps each instrument's {@link Chain} on them in every scenario. */
final class Chains {
    // In steps to the horizon. Finer ones would move a state by less than the axis can follow.
    private static final int COARSEST = 2;
    private static final int FINEST = 128;

    private static final int REFINEMENT = 4;

    /** If the second finest steps keep more of the bias than this, it lies in noise that is too fine for any. */
    private static final double LEAST_GAIN = 0.7;

    /** The contracts of a strip have like smiles, so most of what their steps miss is common to them. */
    private static final double WITHIN_STRIP = 0.2;

    /** Past this share of the stake a price would be all error. */
    private static final double LARGEST_LAW_BIAS = 0.25;

    /** A spread may have no variance at first order. */
    private static final double MOST_NARROWNESS = 100;

    private final PriceProcess process;
    private final SignedSum sum;
    private final Scenarios scenarios;
    private final TimeGrid grid;
    private final Noise noise;
    private final ChainFit fit;
    private final List<Chain> chains = new ArrayList<>();

    /** By scenario and instrument. */
    private int[] chainOf = {};

    /** By instrument, of what is at stake. */
    private double[] shares = {};

    private int fineness;
    private int finest;
    private boolean fitted;
    private double stepBias;
    private double lawBias;

    Chains(SignedSum sum, Scenarios scenarios, TimeGrid grid, Noise noise) {
        process = sum.process();
        this.sum = sum;
        this.scenarios = scenarios;
        this.grid = grid;
        this.noise = noise;
        fit = new ChainFit(grid);
    }

    /** Lays out the coarsest steps. Nothing is fitted until it is known how fine they must be. */
    void read() {
        // The estimate of the bias holds only for short steps between looks.
        fineness = grid.isLate() ? COARSEST : REFINEMENT * COARSEST;
        finest = FINEST;
        fitted = false;
        if (!grid.layOut(fineness)) {
            throw InvalidInputException.of(
                    "fixings",
                    process.steps(),
                    "under local vol, the time steps of all the instruments must be at most " + TimeGrid.MOST_MOVES
                            + "; give fewer fixings or underlyings, or use Black-Scholes");
        }
    }

    /** Fits steps whose bias is within this, if it can; true if they have changed. */
    boolean refine(double allowedBias) {
        if (!fitted) {
            fitBase();
        }
        // The bias falls as the square of the step. With so few choices, a shifted market mostly keeps its steps.
        while (stepBias > Math.max(allowedBias, lawBias) && fineness < finest) {
            int finer = REFINEMENT * fineness;
            while (finer < finest && stepBias * fineness * fineness > allowedBias * finer * finer) {
                finer *= REFINEMENT;
            }
            for (; !grid.layOut(finer); finer /= REFINEMENT) {
                finest = finer / REFINEMENT;
            }
            double before = stepBias;
            fineness = finer;
            fitted = false;
            fitBase();
            finest = fineness * REFINEMENT == FINEST && stepBias > LEAST_GAIN * before ? fineness : finest;
        }
        if (fitted) {
            return false;
        }
        fitScenarios();
        fitted = true;
        return true;
    }

    double bias() {
        return stepBias + lawBias + Lines.ROUNDING;
    }

    Chain of(int scenario, int instrument) {
        return chains.get(chainOf[scenario * process.instruments().count() + instrument]);
    }

    /** Each instrument's bias counts by its share of what is at stake. */
    private void fitBase() {
        Instruments all = process.instruments();
        noise.read(sum);
        shares = Buffers.zeros(shares, all.count());
        for (int node = 0; node < process.nodes(); node++) {
            shares[all.at(node)] += Math.abs(sum.randomAmount(node)) / Math.max(sum.gross(), Double.MIN_NORMAL);
        }
        // A narrow spread feels its covariances more than either side feels its variance.
        double widest = sum.gross() * Math.sqrt(sum.typicalVariance());
        double narrowness = widest < MOST_NARROWNESS * noise.deviation ? widest / noise.deviation : MOST_NARROWNESS;
        stepBias = 0;
        lawBias = 0;
        for (int instrument = 0; instrument < all.count(); instrument++) {
            fit.fit(chain(instrument), process, instrument);
            double ties = 0;
            for (int other = 0; other < all.count(); other++) {
                double unlike = other == instrument ? 0 : all.owner(other) == all.owner(instrument) ? WITHIN_STRIP : 1;
                ties += unlike * shares[other] * Math.abs(process.correlations().entry(instrument, other));
            }
            stepBias +=
                    shares[instrument] * (fit.stepBias.overTime(grid.span()) + narrowness * ties * fit.stepBias.apart);
            lawBias += shares[instrument] * fit.lawBias;
        }
        Marginal.requireLaw(lawBias < LARGEST_LAW_BIAS);
    }

    /** An instrument that a scenario does not move keeps its chain. */
    private void fitScenarios() {
        int count = process.instruments().count();
        chainOf = Buffers.atLeast(chainOf, scenarios.count() * count);
        for (int scenario = 0, next = count; scenario < scenarios.count(); scenario++) {
            PriceProcess moved = scenarios.moved(scenario);
            for (int instrument = 0; instrument < count; instrument++) {
                boolean own = scenarios.touches(scenario, instrument);
                chainOf[scenario * count + instrument] = own ? next : instrument;
                if (own) {
                    fit.fit(chain(next++), moved, instrument);
                }
            }
        }
    }

    private Chain chain(int index) {
        if (chains.size() == index) {
            chains.add(new Chain());
        }
        return chains.get(index);
    }
}
