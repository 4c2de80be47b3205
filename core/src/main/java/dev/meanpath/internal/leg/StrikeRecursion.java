package dev.meanpath.internal.leg;

import dev.meanpath.internal.lanes.GridLanes;
import dev.meanpath.internal.math.Exponential;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.result.Kernel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exact price of a put on a discrete arithmetic average, and its gradient.
 *
 * <p>It follows the strike that remains to be beaten, in shares: each return divides it, and each fixing subtracts from
 * it. The put is what is left at the end. The recursion carries that strike's density, times the strike, on a grid in
 * its logarithm. Subtracting only stretches the density and returns only blur it, so it is as smooth as all the steps
 * so far have made it, and fixings that lie close together need no finer grid.
 *
 * <p>The gradient comes from one sweep back, by the transposed steps. It carries the put's slope in the remaining
 * strike, whose mean at a fixing is minus the derivative by that amount, and its curvature, whose mean is the derivative
 * by that step's variance. No derivative is taken on a grid, so a step may be as short as it likes.
 */
final class StrikeRecursion {
    /** Grid spacing over the density's narrowest feature; the put is then good to 1e-12 of its strike, or 5e-11 at worst. */
    private static final double SPACING = 0.19;

    /** This gains two digits or more. */
    private static final double FINE_SPACING = 0.13;

    /** The subtraction bends the density on a scale of about one, however wide it is. */
    private static final double WIDEST_FEATURE = 0.42;

    /** First steps with less variance than this join the next; that costs about as much of the strike. */
    private static final double LEAST_FIRST_VARIANCE = 1e-13;

    /** Cells kept below the last that matters, so that the cut edge cannot ring into it. Many fixings need more. */
    private static final int LEAST_MARGIN = 44;

    private static final double NEGLIGIBLE_MASS = 1e-16;

    /** What the sweep back needs of one fixing and the return after it. */
    private record Stage(Subtraction subtraction, LogGrid density, double coarsest, int cropped) {}

    private final GridLanes lanes = new GridLanes();
    private final Blur blur = new Blur();
    private final LastFixing last = new LastFixing();
    private final LogGrid density = new LogGrid();
    private final LogGrid subtracted = new LogGrid();
    private final LogGrid slope = new LogGrid();
    private final LogGrid bend = new LogGrid();
    private final LogGrid blurredSlope = new LogGrid();
    private final LogGrid blurredBend = new LogGrid();
    private double perFeature;
    private double feature;

    /** Whether the window ends where the put is worthless, and not where the density is. */
    private boolean cut;

    /** For a leg from {@link Leg#randomPartInto}. Any gradient has been cleared. */
    double put(Leg leg, boolean fine, Kernel side, @Nullable Gradient gradient) {
        perFeature = fine ? FINE_SPACING : SPACING;
        lanes.use(side);
        int first = 0;
        double strike = leg.strike;
        while (leg.variance[first] < LEAST_FIRST_VARIANCE) {
            strike -= leg.amount(first++);
        }
        if (strike <= 0) {
            return 0;
        }
        double[] later = new double[leg.size];
        for (int i = leg.size - 2; i >= 0; i--) {
            later[i] = later[i + 1] + leg.amount(i + 1);
        }
        List<Stage> stages = new ArrayList<>();
        begin(strike, leg.variance[first]);
        for (int node = first; node < leg.size - 1; node++) {
            Subtraction subtraction = subtraction(leg, node, later[node]);
            if (subtraction == null) {
                return 0;
            }
            subtraction.apply(lanes, density, subtracted);
            feature = Math.min(Math.sqrt(feature * feature + leg.step(node + 1)), WIDEST_FEATURE);
            blur.set(leg.step(node + 1), subtracted.spacing, perFeature * feature);
            blur.apply(lanes, subtracted, density);
            int cropped = trim();
            if (gradient != null) {
                stages.add(new Stage(subtraction, subtracted.copy(), perFeature * feature, cropped));
            }
            if (node % 64 == 0) {
                lanes.changeOver();
            }
        }
        double put = strike * last.value(lanes, density, leg.amount(leg.size - 1), slope, bend);
        if (gradient != null) {
            sweepBack(leg, first, strike, stages, gradient);
        }
        return put;
    }

    private void begin(double strike, double variance) {
        double deviation = Math.sqrt(variance);
        feature = Math.min(deviation, WIDEST_FEATURE);
        cut = false;
        double spacing = perFeature * feature;
        int half = (int) (LogGrid.REACH * deviation / spacing) + 1;
        density.reset(strike * Exponential.exp(variance / 2 + half * spacing), spacing, 2 * half + 1);
        for (int far = 0; far <= half; far++) {
            double value = Normal.density(far * spacing / deviation) / deviation;
            density.set(half - far, value);
            density.set(half + far, value);
        }
    }

    /** It drops the strikes that the later fixings are sure to beat; null if that is all of them. */
    private @Nullable Subtraction subtraction(Leg leg, int node, double later) {
        double amount = leg.amount(node);
        double top = density.top - amount;
        if (density.size == 0 || top <= 0) {
            return null;
        }
        feature = Math.min(feature * density.top / top, WIDEST_FEATURE);
        double spacing = perFeature * feature;
        double variance = leg.variance[leg.size - 1] - leg.variance[node];
        double margin = Math.max(LEAST_MARGIN, 1.5 * Math.sqrt(leg.size));
        double beaten =
                StrictMath.log(top / later) + variance / 2 + LogGrid.REACH * Math.sqrt(variance) + margin * spacing;
        double bottom = density.level(density.size - 1) - amount;
        double depth = bottom > 0 ? Math.min(StrictMath.log(top / bottom), beaten) : beaten;
        cut |= depth == beaten;
        return depth < 0
                ? null
                : new Subtraction(
                        amount, density.top, density.spacing, density.size, spacing, (int) (depth / spacing) + 2);
    }

    /** Drops the ends that hold nothing, and returns the points lost at the top. Near a cut, the Greeks need them all. */
    private int trim() {
        double least = NEGLIGIBLE_MASS / density.spacing;
        int from = 0;
        int to = density.size;
        while (from < to && Math.abs(density.get(from)) < least) {
            from++;
        }
        while (!cut && from < to && Math.abs(density.get(to - 1)) < least) {
            to--;
        }
        density.crop(from, to);
        return from;
    }

    private void sweepBack(Leg leg, int first, double strike, List<Stage> stages, Gradient gradient) {
        gradient.byAmount[leg.size - 1] = -strike * meanOverLevel(slope, density);
        double byLaterStep = 0;
        for (int node = leg.size - 2; node >= first; node--) {
            Stage stage = stages.get(node - first);
            Subtraction subtraction = stage.subtraction;
            blur.set(leg.step(node + 1), subtraction.spacing(), stage.coarsest);
            blurredSlope.reset(subtraction.top(), subtraction.spacing(), subtraction.size());
            blurredBend.reset(subtraction.top(), subtraction.spacing(), subtraction.size());
            blur.applyBack(lanes, slope, stage.cropped, blurredSlope);
            blur.applyBack(lanes, bend, stage.cropped, blurredBend);
            double byStep = strike * mean(blurredBend, stage.density) / 2;
            gradient.byAmount[node] = -strike * meanOverLevel(blurredSlope, stage.density);
            gradient.byVariance[node + 1] = byStep - byLaterStep;
            byLaterStep = byStep;
            subtraction.applyBack(lanes, blurredSlope, blurredBend, slope, bend);
        }
        begin(strike, leg.variance[first]);
        double curvature = mean(bend, density) / strike;
        gradient.byStrike = mean(slope, density);
        double remaining = strike;
        for (int node = first; node >= 0; node--) {
            // Steps that joined the first real one meet a certain strike.
            if (node < first) {
                remaining += leg.amount(node);
                gradient.byAmount[node] = -gradient.byStrike;
            }
            double byStep = remaining * remaining * curvature / 2;
            gradient.byVariance[node] = byStep - byLaterStep;
            byLaterStep = byStep;
        }
    }

    private static double mean(LogGrid weights, LogGrid values) {
        double sum = 0;
        for (int point = 0; point < weights.size; point++) {
            sum += weights.get(point) * values.get(point);
        }
        return sum;
    }

    /** Takes the weighting by the level out of the density. */
    private static double meanOverLevel(LogGrid weights, LogGrid values) {
        double rise = Exponential.exp(weights.spacing);
        double inverse = 1 / weights.top;
        double sum = 0;
        for (int point = 0; point < weights.size; point++) {
            sum += weights.get(point) * values.get(point) * inverse;
            inverse *= rise;
        }
        return sum;
    }
}
