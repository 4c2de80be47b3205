package dev.meanpath.internal.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.market.Market;
import dev.meanpath.result.Warning;

/** Simulates a trade until it has its paths or its accuracy. One thread uses it; once warm it allocates nothing. */
public final class Simulation {
    public static final double[] OWN_STRIKE = {};

    /** The progress that a round stands for when its purpose is to size the next. */
    private static final double FIRST_SHARE = 0.05;

    private static final Settings IDLE = new Settings();

    private final Plan plan;
    private final Runner runner;
    private final Stopping stopping;
    private final Tally tally = new Tally();

    public Simulation(Resolved trade) {
        plan = new Plan(trade);
        runner = new Runner(plan);
        stopping = new Stopping(plan);
    }

    /** The bound on the bias of a trade's price in single precision. */
    public static double floatBound(Contract contract, Market market) {
        var trade = new Resolved().layOut(contract, market, IDLE);
        trade.read(IDLE, null);
        return trade.floatBound();
    }

    /** Prices the trade as it is laid out, into one of {@code outputs} for each strike. */
    public void run(Settings settings, Scheme scheme, double[] strikes, ResultSlots[] outputs) {
        runner.supervisor.start(settings);
        plan.prepare(settings, scheme, strikes);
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
        runner.forgetHost();
        runner.supervisor.start(IDLE);
    }

    /** Gets ready to run ranges of a simulation with a path count, and returns its number of units. */
    public long prepareRanges(Settings settings, Scheme scheme) {
        if (settings.paths == 0) {
            throw InvalidInputException.of(
                    "paths", "missing", "a split simulation cannot stop on a tolerance; set paths");
        }
        plan.prepare(settings, scheme, OWN_STRIKE);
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
            plan.trade.begin(outputs[k]);
            for (int part = 0; part < plan.parts(); part++) {
                readPart(moments, part, k, samples);
                plan.trade.add(plan.trade.part(part), outputs[k]);
            }
        }
    }

    private void readPart(double[] moments, int part, int strike, long samples) {
        ResultSlots out = plan.trade.part(part).figures;
        Estimator estimator = plan.estimator(part);
        long paths = samples * plan.pathsPerSample();
        boolean random = !estimator.isDecided(strike);
        long replicates = plan.sobol ? tally.end() : 0;
        int degrees = random ? estimator.degreesOfFreedom(strike, samples, replicates) : 0;
        double priceVariance = 0;
        out.clear();
        for (int slot = 0; slot < out.slots(); slot++) {
            int own = strike * out.slots() + slot;
            int at = (plan.firstSlot(part) + own) * Moments.STRIDE;
            double value = estimator.offset(own) + Moments.estimate(moments, at, estimator.controlMean(own));
            double variance = 0;
            if (random) {
                double sampled = Moments.variance(moments, at, estimator.controlMean(own));
                double ofFloats = plan.singleSteps() ? plan.trade.floatError(part, slot, value) : 0;
                double least = Math.max(
                        ofFloats * ofFloats, estimator.leastVariance(slot, plan.singleSteps(), samples, priceVariance));
                double noise = estimator.reportedVariance(strike, slot, sampled, paths, replicates, degrees);
                variance = Math.max(noise + plan.trade.periods() * estimator.squaredBias(slot, value), least);
            }
            priceVariance = slot == ResultSlots.PRICE ? variance : priceVariance;
            out.set(slot, value, Math.sqrt(variance));
        }
        if (random) {
            out.setRun(paths, plan.pathsPerSample(), degrees, plan.sobol, runner.vector);
            out.warn(estimator.rules(strike).warnings(samples) | estimator.warningsFor(priceVariance));
            out.warnIf(plan.settings.single && !plan.single, Warning.DOUBLE_PRECISION_USED);
        }
    }

    private void warn(ResultSlots[] outputs, Warning warning) {
        for (int k = 0; k < plan.strikeCount(); k++) {
            outputs[k].warn(ResultSlots.bit(warning));
        }
    }
}
