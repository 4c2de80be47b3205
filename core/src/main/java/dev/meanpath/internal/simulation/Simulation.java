package dev.meanpath.internal.simulation;

import static dev.meanpath.internal.kernel.Layout.ROW;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.average.Factor;
import dev.meanpath.internal.average.LegProblem;
import dev.meanpath.internal.average.Outputs;
import dev.meanpath.market.Market;
import dev.meanpath.result.Warning;
import java.util.Locale;

/** Simulates a trade until it has its paths or its accuracy. One thread uses it; once warm it allocates nothing. */
public final class Simulation {
    public static final double[] OWN_STRIKE = {};

    // Without paths or a tolerance: a standard error of 1e-4 of the price, but no less than 1e-6 of the average.
    private static final double DEFAULT_OF_PRICE = 1e-4;
    private static final double DEFAULT_OF_AVERAGE = 1e-6;

    // A run that nobody sized stops after a few seconds.
    private static final double DEFAULT_MOST_SAMPLES = 1 << 24;
    private static final double DEFAULT_MOST_WORK = 2e9;

    /** About what a conditional path on Sobol points costs in plain ones, with its repeated rounds. */
    private static final double SOBOL_COST = 16;

    /** Missing the default by less than this is still about four digits. */
    private static final double DEFAULT_SLACK = 5;

    /** Stopping on a lucky small error would spoil the interval, so a run to a stated tolerance has this many samples or more. */
    private static final int FIRST_ROUND = 8192;

    /** Aims past the predicted size, as the error is itself an estimate. */
    private static final double OVERSHOOT = 1.1;

    private final Plan plan = new Plan();
    private final Runner runner = new Runner(plan);
    private final Tally tally = new Tally();

    /** Prices into one of {@code outputs} for each strike. They have been reset for the figures wanted. */
    public void run(
            Contract contract, Market market, Settings settings, Scheme scheme, double[] strikes, Outputs[] outputs) {
        runner.supervisor.start(settings);
        plan.prepare(contract, market, settings, scheme, strikes, outputs[0].forwardDeltas);
        tally.reset(0, plan.slots());
        if (plan.steps() == 0) {
            read(0, outputs);
        } else if (settings.paths > 0) {
            plan.moveToSobolFor((double) settings.paths);
            runToSize(fixedSamples(), outputs);
        } else {
            runToTolerance(outputs);
        }
        runner.supervisor.report(1);
    }

    /** Gets ready to run ranges of a simulation with a path count, and returns its number of units. */
    public long prepareRanges(Contract contract, Market market, Settings settings, Scheme scheme, int forwardDeltas) {
        plan.prepare(contract, market, settings, scheme, OWN_STRIKE, forwardDeltas);
        plan.moveToSobolFor((double) settings.paths);
        return plan.units(fixedSamples());
    }

    /** See {@link Plan#fingerprint}. */
    public long fingerprint() {
        return plan.fingerprint();
    }

    /** Whether the last range ran on the vector side. */
    public boolean ranVector() {
        return runner.vector;
    }

    /** Runs the units {@code from} up to {@code to}. */
    public Tally runRange(long from, long to) {
        var range = new Tally();
        range.reset(from, plan.slots());
        runner.supervisor.start(plan.settings);
        runner.run(range, to, fixedSamples(), 1);
        return range;
    }

    /** Reads out a tally of every unit. */
    public void readRange(Tally whole, boolean vector, Outputs outputs) {
        tally.reset(0, plan.slots());
        tally.append(whole);
        runner.vector = vector;
        read(fixedSamples(), new Outputs[] {outputs});
    }

    private void runToSize(long samples, Outputs[] outputs) {
        if (!plan.sobol || !runner.supervisor.hasDeadline() || approach(FIRST_ROUND, samples, outputs)) {
            advance(samples, 1, outputs);
        }
    }

    /** A Sobol replicate cannot stop part way, so before a deadline they double in length; false if time runs out. */
    private boolean approach(long from, long to, Outputs[] outputs) {
        for (long samples = from; samples < to; samples *= 2) {
            if (!advance(samples, (double) samples / (double) to, outputs) || runner.supervisor.isOverdue()) {
                warn(outputs, Warning.DEADLINE_REACHED);
                return false;
            }
        }
        return true;
    }

    private long fixedSamples() {
        long samples = plan.samplesFor(plan.settings.paths);
        if (plan.work((double) samples) > Settings.MOST_PATH_STEPS) {
            throw InvalidInputException.of(
                    "paths", plan.settings.paths, "paths times fixings must be at most 1e13; use fewer of either");
        }
        return samples;
    }

    /** Sizes each round from the results of those before it, and so never from the clock or the threads. */
    private void runToTolerance(Outputs[] outputs) {
        Settings settings = plan.settings;
        double unsizedLimit = Math.min(DEFAULT_MOST_SAMPLES, DEFAULT_MOST_WORK / plan.work(1));
        double first = firstRound(unsizedLimit / SOBOL_COST);
        plan.moveToSobolFor((double) roundUp(first) * settings.pathsPerSample());
        long samples = roundUp(first);
        boolean inTime = advance(samples, 0.05, outputs);
        for (double excess = excess(outputs); inTime && excess > 1; excess = excess(outputs)) {
            // Sobol errors fall faster than the root of the points.
            double wanted = (double) samples * (plan.sobol ? excess : OVERSHOOT * excess * excess);
            if (plan.moveToSobolFor(
                    (double) roundUp(Math.min(wanted, DEFAULT_MOST_SAMPLES)) * settings.pathsPerSample())) {
                wanted = Math.max((double) samples * excess, (double) Plan.SOBOL_WINS_FROM / settings.pathsPerSample());
            }
            double limit = plan.sobol ? unsizedLimit / SOBOL_COST : unsizedLimit;
            if (settings.tolerance == 0 && (double) samples >= limit) {
                if (excess > DEFAULT_SLACK) {
                    warn(outputs, Warning.ACCURACY_NOT_REACHED);
                }
                return;
            }
            if (settings.tolerance == 0) {
                wanted = Math.min(wanted, limit);
            } else {
                checkReachable(plan.sobol ? wanted * Math.sqrt(Math.sqrt(excess)) : wanted);
            }
            long next = roundUp(wanted);
            boolean stepwise = plan.sobol && runner.supervisor.hasDeadline();
            inTime = (!stepwise || approach(2 * samples, next, outputs)) && advance(next, 1, outputs);
            samples = next;
        }
    }

    /** Enough for the interval to be trusted, unless that is out of reach. */
    private double firstRound(double limit) {
        double samples = plan.settings.tolerance > 0 ? FIRST_ROUND : FIRST_ROUND / 2.0;
        for (int leg = 0; leg < plan.legCount(); leg++) {
            for (int k = 0; k < plan.strikeCount(); k++) {
                double needed = plan.estimator(leg).trust[k].samplesNeeded();
                samples = Math.max(samples, needed <= limit ? needed : 0);
            }
        }
        return samples;
    }

    private void checkReachable(double samples) {
        double paths = samples * plan.settings.pathsPerSample();
        if (paths > (double) Settings.MOST_PATHS / (plan.sobol ? 2 : 1)
                || plan.work(samples) > Settings.MOST_PATH_STEPS) {
            throw InvalidInputException.of(
                    "tolerance",
                    plan.settings.tolerance,
                    String.format(Locale.ROOT, "it would take about %.1e paths, past the limit;", paths)
                            + " raise it, or use method exact");
        }
    }

    /** Whole blocks; for Sobol points a power of two, at which they are most even. */
    private long roundUp(double samples) {
        long whole = (long) Math.ceil(samples);
        return plan.sobol ? Long.highestOneBit(whole - 1) * 2 : (whole + ROW - 1) / ROW * ROW;
    }

    /** Brings the run to this many samples and reads it out; false if the deadline came first. */
    private boolean advance(long samples, double share, Outputs[] outputs) {
        if (plan.sobol) {
            // Longer replicates are drawn afresh.
            tally.reset(0, plan.slots());
        }
        runner.run(tally, plan.units(samples), samples, share);
        read(plan.samplesIn(tally.end(), samples), outputs);
        boolean complete = tally.end() == plan.units(samples);
        if (!complete) {
            warn(outputs, Warning.DEADLINE_REACHED);
        }
        return complete;
    }

    /** The largest ratio of a price's standard error to its tolerance. */
    private double excess(Outputs[] outputs) {
        LegProblem leg = plan.estimator(plan.legCount() - 1).problem;
        Factor factor = plan.estimator(0).problem.factor;
        double size = Math.abs(leg.leg.multiplier) * (factor.lognormal ? factor.mean : Math.sqrt(factor.variance));
        double largest = 0;
        for (int k = 0; k < plan.strikeCount(); k++) {
            double tolerance = plan.settings.tolerance > 0
                    ? plan.settings.tolerance
                    : Math.max(DEFAULT_OF_PRICE * Math.abs(outputs[k].value[0]), DEFAULT_OF_AVERAGE * size);
            largest = outputs[k].error[0] > 0 ? Math.max(largest, outputs[k].error[0] / tolerance) : largest;
        }
        return largest;
    }

    private void read(long samples, Outputs[] outputs) {
        double[] moments = tally.total();
        for (int k = 0; k < plan.strikeCount(); k++) {
            Outputs out = outputs[k];
            out.reset(out.greeks, out.forwardDeltas);
            for (int leg = 0; leg < plan.legCount(); leg++) {
                addLeg(out, moments, leg, k, samples);
            }
            for (int slot = 0; slot < out.slots(); slot++) {
                out.error[slot] = Math.sqrt(out.error[slot]);
            }
        }
    }

    /** Adds a leg's estimates, and their variances, as the legs are independent. */
    private void addLeg(Outputs out, double[] moments, int leg, int strike, long samples) {
        Estimator estimator = plan.estimator(leg);
        for (int slot = 0; slot < out.slots(); slot++) {
            int own = strike * out.slots() + slot;
            int at = (plan.firstSlot(leg) + own) * Moments.STRIDE;
            out.value[slot] += estimator.offset[own] + Moments.estimate(moments, at, estimator.controlMean[own]);
            out.error[slot] += Moments.variance(moments, at, estimator.controlMean[own]);
        }
        if (!estimator.decided[strike]) {
            out.paths = samples * plan.settings.pathsPerSample();
            out.vector = runner.vector;
            out.sobol = plan.sobol;
            int degrees = estimator.trust[strike].degreesOfFreedom(samples, plan.sobol ? tally.end() : 0);
            boolean fewer = degrees > 0 && (out.degreesOfFreedom == 0 || degrees < out.degreesOfFreedom);
            out.degreesOfFreedom = fewer ? degrees : out.degreesOfFreedom;
            out.warnings |= estimator.trust[strike].warning(samples);
        }
    }

    private void warn(Outputs[] outputs, Warning warning) {
        for (int k = 0; k < plan.strikeCount(); k++) {
            outputs[k].warnings |= Outputs.bit(warning);
        }
    }
}
