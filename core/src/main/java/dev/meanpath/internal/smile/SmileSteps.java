package dev.meanpath.internal.smile;

import static dev.meanpath.internal.kernel.SmileStep.PER_STEP;

import dev.meanpath.internal.kernel.SmileStep;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.math.Exponential;

/**
 * Cuts the spans between a leg's nodes into steps, and holds each step's numbers for every scenario that has its own paths.
 *
 * <p>The variance's law is a noncentral chi-square with d degrees of freedom and noncentrality n, scaled. If an exponential W of
 * mean 2 is below n, that is {@code (Z + sqrt(n - W))^2} plus a central one with d + 1; otherwise it is a central one with d.
 * This holds for any d, however badly the Feller condition fails, and needs neither a branch nor a logarithm of the variance.
 * The central ones are drawn from the three points of Gauss's rule.
 */
final class SmileSteps {
    /** Steps stop being added once they outnumber the nodes by this. */
    private static final int MOST_EXTRA = 1 << 14;

    /** The most that a step times the vol of vol may be. */
    private static final double LONGEST = 0.5;

    /**
     * A step times the reversion is held to this, as vega and theta feel the first steps far more than the price does. Only if
     * that takes very many steps may it rise, and never so far that none of the variance is kept.
     */
    private static final double USUAL_REVERSION = 0.25;

    private static final double MOST_REVERSION = 8;
    private static final int VERY_MANY = 1024;

    /** The most that the variance's shock may add to the log's variance in a step. It is a float, and ends at 5.77. */
    private static final double MOST_TIED_VARIANCE = 0.25;

    /** The most jumps that a step expects, which keeps its table of Poisson tails short. */
    private static final double MOST_JUMPS = 8;

    /** A turn in single precision has this many values. */
    private static final double TURNS = 0x1p23;

    final Table table = new Table();

    /** See {@link Passes#arrival}. */
    final Table rules = new Table();

    /** The steps in each node's span, and in all. */
    int[] cuts = {};

    int count;
    double bias;

    private final VarianceStep step = new VarianceStep();
    private final SchemeBias scheme = new SchemeBias();
    private final SmileTrade trade;
    private double longestStep;

    SmileSteps(SmileTrade trade) {
        this.trade = trade;
    }

    void prepare() {
        SmileLeg leg = trade.leg(0);
        LogProcess process = leg.process;
        cuts = Buffers.atLeast(cuts, leg.size);
        double longest = Math.min(leg.longestSpan(), MOST_JUMPS / process.jumpRate);
        if (process.volOfVol > 0) {
            double tied = process.correlation * process.correlation * Math.max(process.variance, process.longVariance);
            longest = Math.min(longest, LONGEST / process.volOfVol);
            longest = Math.min(longest, Math.max(USUAL_REVERSION / process.reversion, leg.years() / VERY_MANY));
            longest = Math.min(longest, Math.min(MOST_REVERSION / process.reversion, MOST_TIED_VARIANCE / tied));
        }
        cut(longest);
        if (process.volOfVol > 0) {
            double shape = 2 * process.reversion * process.longVariance / (process.volOfVol * process.volOfVol);
            rules.clear(10);
            setRule(0, shape + 0.5, 1);
            setRule(5, shape, 0);
        }
        fill();
    }

    /** See {@link Paths#refine}. */
    void refine(double allowedBias) {
        SmileLeg leg = trade.leg(0);
        int before = count;
        while (bias > allowedBias && count < leg.size + MOST_EXTRA) {
            // Halving leaves few choices, so a shifted market nearly always gets the same steps, and so the same draws.
            cut(Math.max(longestStep / 2, leg.years() / (leg.size + MOST_EXTRA + 1)));
        }
        if (count != before) {
            fill();
        }
    }

    /** Where a scenario's numbers for a node's steps start. */
    int start(int scenario, int node) {
        return (trade.scenarios.pathsOf(scenario) * trade.leg(0).size + node) * PER_STEP;
    }

    private void cut(double longest) {
        SmileLeg leg = trade.leg(0);
        longestStep = 0;
        count = 0;
        for (int node = 0; node < leg.size; node++) {
            // Spans that are equal but for rounding get equal steps.
            cuts[node] = (int) Math.max(Math.ceil(leg.span[node] / longest - 1e-9), 1);
            longestStep = Math.max(longestStep, leg.span[node] / cuts[node]);
            count += cuts[node];
        }
        bias = leg.process.volOfVol > 0 ? scheme.of(leg, cuts) : 0;
    }

    private void fill() {
        table.clear(start(trade.scenarios.count() - 1, trade.leg(0).size));
        for (int scenario = 0; scenario < trade.scenarios.count(); scenario++) {
            if (scenario == 0 || scenario >= trade.scenarios.sharing()) {
                fill(scenario);
            }
        }
    }

    private void fill(int scenario) {
        SmileLeg leg = trade.leg(scenario);
        LogProcess process = leg.process;
        double xi = process.volOfVol;
        double distance = process.variance - process.longVariance;
        for (int node = 0; node < leg.size; node++) {
            int at = start(scenario, node);
            double years = leg.span[node] / cuts[node];
            double compensation = process.jumpRate * process.jumpGrowth * years;
            if (xi == 0) {
                // Only the variance's total over the span matters, so its steps share it equally.
                double decay = -process.reversion * leg.span[node];
                double spread = Math.max(years * (process.longVariance + distance * Exponential.mean(decay)), 0);
                distance *= Exponential.exp(decay);
                table.set(at + SmileStep.SPREAD, spread);
                table.set(at + SmileStep.DRIFT, -spread / 2 - compensation);
                continue;
            }
            step.set(process, years);
            // The kernel's surprise is in this unit, which saves it two multiplications.
            double kept = 1 - step.lost;
            double unit = 2 * Math.sqrt(step.scale * kept);
            table.set(at + SmileStep.KEPT, kept);
            table.set(at + SmileStep.PULL, -step.lost);
            table.set(at + SmileStep.REFILL, process.longVariance * step.lost);
            table.set(at + SmileStep.PER_WAIT, -xi * xi * step.scale / kept);
            table.set(at + SmileStep.PER_SQUARE, xi * step.scale / unit);
            table.set(at + SmileStep.PER_LOSS, -kept / (xi * unit));
            table.set(at + SmileStep.VARIANCE_PER_SURPRISE, xi * unit);
            table.set(at + SmileStep.SPREAD, step.spread);
            table.set(at + SmileStep.SPREAD_PER_VARIANCE, step.spreadPerVariance);
            table.set(at + SmileStep.DRIFT, step.drift - compensation);
            table.set(at + SmileStep.DRIFT_PER_VARIANCE, step.driftPerVariance);
            table.set(at + SmileStep.DRIFT_PER_SURPRISE, step.driftPerSurprise * unit);
        }
    }

    /**
     * Writes the rule for a chi-square with twice {@code shape} degrees of freedom, moved to this mean. Less their mean, its
     * points are twice the roots of the Laguerre cubic {@code y^3 - 6 y^2 + (6 - 3 shape) y + 4 shape}.
     */
    private void setRule(int at, double shape, double mean) {
        double radius = Math.sqrt(shape + 2);
        double low = 2 + radius * cubicRoot(2 / radius, -2);
        double high = 2 + radius * cubicRoot(2 / radius, 2);
        double middle = 6 - low - high;
        double highChance = Math.rint(TURNS * (shape + low * middle) / ((high - low) * (high - middle))) / TURNS;
        double lowChance = Math.rint(TURNS * (shape + middle * high) / ((low - middle) * (low - high))) / TURNS;
        // The chances were rounded to what a turn can give, and the mean must stay.
        double excess = lowChance * low + (1 - lowChance - highChance) * middle + highChance * high;
        rules.set(at, mean + 2 * (low - excess));
        rules.set(at + 1, lowChance - 0.5);
        rules.set(at + 2, mean + 2 * (middle - excess));
        rules.set(at + 3, 0.5 - highChance);
        rules.set(at + 4, mean + 2 * (high - excess));
    }

    /** The root of {@code t^3 - 3 t = value} next to a start of 2 or -2, by Newton's method. The JDK's cosine may allocate. */
    private static double cubicRoot(double value, double start) {
        double t = start;
        for (int iteration = 0; iteration < 8; iteration++) {
            t -= (t * (t * t - 3) - value) / (3 * (t * t - 1));
        }
        return t;
    }
}
