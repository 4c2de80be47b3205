package dev.meanpath.internal.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import dev.meanpath.result.Warning;

/** Simulates a trade until it has its paths or its accuracy. One thread uses it; once warm it allocates nothing. */
public final class Simulation {
    public static final double[] OWN_STRIKE = {};

    /** The progress that a round stands for when its purpose is to size the next. */
    private static final double FIRST_SHARE = 0.05;

    private static final Settings IDLE = new Settings();

    private final Plan plan = new Plan();
    private final Runner runner = new Runner(plan);
    private final Stopping stopping = new Stopping(plan);
    private final Tally tally = new Tally();

    /** Prices into one of {@code outputs} for each strike. They have been reset for the figures wanted. */
    public void run(
            Contract contract,
            Market market,
            Settings settings,
            Scheme scheme,
            double[] strikes,
            ResultSlots[] outputs) {
        runner.supervisor.start(settings);
        plan.prepare(contract, market, settings, scheme, strikes, outputs[0]);
        tally.reset(0, plan.slots());
        if (plan.steps() == 0) {
            read(0, outputs);
        } else if (settings.paths > 0) {
            runToSize(fixedSamples(), outputs);
        } else {
            runToTolerance(outputs);
        }
        runner.supervisor.report(1);
    }

    /** Lets go of the host's executor, listener and payoffs, for a time when it is idle. */
    public void forgetSettings() {
        plan.settings = IDLE;
        plan.trade.forgetHost();
        runner.forgetHost();
        runner.supervisor.start(IDLE);
    }

    /** Where the caller puts the exact figures of a host's control, before it has that contract simulated. */
    public ResultSlots controlFigures() {
        return plan.trade.host().controlFigures;
    }

    /** Gets ready to run ranges of a simulation with a path count, and returns its number of units. */
    public long prepareRanges(Contract contract, Market market, Settings settings, Scheme scheme, ResultSlots figures) {
        plan.prepare(contract, market, settings, scheme, OWN_STRIKE, figures);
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
    public void readRange(Tally whole, boolean vector, ResultSlots outputs) {
        tally.reset(0, plan.slots());
        tally.append(whole);
        runner.vector = vector;
        read(fixedSamples(), new ResultSlots[] {outputs});
    }

    private void runToSize(long samples, ResultSlots[] outputs) {
        if (approach(Stopping.FIRST_ROUND, samples, outputs)) {
            advance(samples, 1, outputs);
        }
    }

    /** A Sobol replicate cannot stop part way, so before a deadline they double in length; false if time runs out. */
    private boolean approach(long from, long to, ResultSlots[] outputs) {
        for (long samples = from; plan.sobol && runner.supervisor.hasDeadline() && samples < to; samples *= 2) {
            if (!advance(samples, (double) samples / (double) to, outputs) || runner.supervisor.isOverdue()) {
                warn(outputs, Warning.DEADLINE_REACHED);
                return false;
            }
        }
        return true;
    }

    private long fixedSamples() {
        long samples = plan.samplesFor(plan.settings.paths);
        plan.refineFor((double) samples);
        if (plan.work((double) samples) > Settings.MOST_PATH_STEPS) {
            throw InvalidInputException.of(
                    "paths", plan.settings.paths, "paths times fixings must be at most 1e13; use fewer of either");
        }
        return samples;
    }

    private void runToTolerance(ResultSlots[] outputs) {
        long samples = stopping.first();
        boolean inTime = advance(samples, FIRST_SHARE, outputs);
        while (inTime) {
            long next = stopping.next(samples, outputs);
            if (next == 0) {
                if (stopping.fellShort(outputs)) {
                    warn(outputs, Warning.ACCURACY_NOT_REACHED);
                }
                return;
            }
            inTime = approach(2 * samples, next, outputs) && advance(next, plan.trial ? FIRST_SHARE : 1, outputs);
            samples = next;
        }
    }

    /** Brings the run to this many samples and reads it out; false if the deadline came first. */
    private boolean advance(long samples, double share, ResultSlots[] outputs) {
        plan.refineFor((double) samples);
        if (plan.takeRefinement() || plan.sobol) {
            // Paths with more steps, and longer replicates, are drawn afresh.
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

    private void read(long samples, ResultSlots[] outputs) {
        double[] moments = tally.total();
        for (int k = 0; k < plan.strikeCount(); k++) {
            ResultSlots out = outputs[k];
            out.clear();
            for (int leg = 0; leg < plan.legCount(); leg++) {
                addLeg(out, moments, leg, k, samples);
            }
            for (int slot = 0; slot < out.slots(); slot++) {
                out.error[slot] = Math.sqrt(out.error[slot]);
            }
        }
    }

    /** Adds a leg's estimates, and their variances, as the legs are independent. */
    private void addLeg(ResultSlots out, double[] moments, int leg, int strike, long samples) {
        Estimator estimator = plan.estimator(leg);
        long paths = samples * plan.settings.pathsPerSample();
        boolean random = !estimator.isDecided(strike);
        long replicates = plan.sobol ? tally.end() : 0;
        int degrees = random ? estimator.degreesOfFreedom(strike, samples, replicates) : 0;
        for (int slot = 0; slot < out.slots(); slot++) {
            int own = strike * out.slots() + slot;
            int at = (plan.firstSlot(leg) + own) * Moments.STRIDE;
            double value = estimator.offset(own) + Moments.estimate(moments, at, estimator.controlMean(own));
            out.value[slot] += value;
            if (random) {
                double sampled = Moments.variance(moments, at, estimator.controlMean(own));
                double least = Math.max(
                        plan.singleSteps() ? plan.leastVariance(leg, slot, value) : 0,
                        estimator.leastVariance(slot, plan.singleSteps(), samples, out.error[ResultSlots.PRICE]));
                out.error[slot] += Math.max(
                        estimator.reportedVariance(strike, slot, value, sampled, paths, replicates, degrees), least);
            }
        }
        if (random) {
            out.paths = paths;
            out.vector = runner.vector;
            out.sobol = plan.sobol;
            boolean fewer = degrees > 0 && (out.degreesOfFreedom == 0 || degrees < out.degreesOfFreedom);
            out.degreesOfFreedom = fewer ? degrees : out.degreesOfFreedom;
            out.warnings |= estimator.rules(strike).warnings(samples);
            out.warnings |= estimator.warningsFor(out.error[ResultSlots.PRICE]);
            out.warnings |= plan.settings.single && !plan.single ? ResultSlots.bit(Warning.DOUBLE_PRECISION_USED) : 0;
        }
    }

    private void warn(ResultSlots[] outputs, Warning warning) {
        for (int k = 0; k < plan.strikeCount(); k++) {
            outputs[k].warnings |= ResultSlots.bit(warning);
        }
    }
}
