package dev.meanpath.internal.leg;

import dev.meanpath.internal.kernel.StepTable;
import dev.meanpath.internal.kernel.Table;
import dev.meanpath.internal.math.Buffers;
import java.util.Arrays;

/**
 * The weights of the sums that an estimator wants, put in the form that Horner's rule needs. With growths g, a sum is
 * {@code g0 (w0 + g1 (w1 + g2 w2))}: it starts as its last weight, and each step multiplies it by a growth and adds the
 * weight before. After the estimator's sums may come one more, the last level, whose only weight is the last.
 */
final class SumWeights {
    /** Only the vol and the date can move variances. */
    private static final int MOST_TANGENTS = 2;

    /** Weights come from differences, so that is as nearly as two proportional ones agree. */
    private static final double SAME_WEIGHT = 1e-7;

    /** For each sum, what each step adds and then the starting value. After the sums, each tangent's rates and minus those. */
    final Table table = new Table();

    private final double[][] tangentRates = {{}, {}};
    private final int[] tangentTargets = new int[MOST_TANGENTS];
    private double[] weights = {};
    private int[] sources = {};
    private double[] multiples = {};
    private final Leg leg;
    private int firstNode;
    private int steps;
    private int sums;
    private int count;
    private int tangents;
    private int tangentSums;
    private double scale;

    SumWeights(Leg leg) {
        this.leg = leg;
    }

    void clear(int first, int sumCount, boolean withLastLevel) {
        firstNode = first;
        steps = leg.size - first;
        sums = sumCount;
        count = sums > 0 && withLastLevel ? sums + 1 : sums;
        tangents = 0;
        tangentSums = 0;
        weights = Buffers.atLeast(weights, count * steps);
        sources = Buffers.atLeast(sources, count);
        multiples = Buffers.atLeast(multiples, count);
        Arrays.fill(weights, 0, count * steps, 0);
        for (int sum = 0; sum < count; sum++) {
            sources[sum] = sum;
        }
        if (hasLastLevel()) {
            set(sums, steps - 1, 1);
        }
    }

    double get(int sum, int step) {
        return weights[sum * steps + step];
    }

    void set(int sum, int step, double weight) {
        weights[sum * steps + step] = weight;
    }

    /** See {@link BrownianPaths#addTangent}. */
    void addTangent(double[] rates, int target, int differentiated) {
        tangentRates[tangents] = rates;
        tangentTargets[tangents++] = target;
        tangentSums = differentiated;
    }

    /** Fills the table, once the weights and tangents are set. */
    void finish(boolean single) {
        double largest = 0;
        for (int step = 0; step < steps; step++) {
            largest = Math.max(largest, Math.abs(get(0, step)));
        }
        scale = StepTable.scaleFor(largest, single);
        table.clear(ratesStart(tangents, false));
        for (int sum = 0; sum < count; sum++) {
            share(sum);
            tabulate(sum);
        }
        for (int tangent = 0; tangent < tangents; tangent++) {
            for (int step = 0; step < steps; step++) {
                table.set(ratesStart(tangent, false) + step, tangentRates[tangent][step]);
                table.set(ratesStart(tangent, true) + step, -tangentRates[tangent][step]);
            }
        }
    }

    /** The sums, the last level included. */
    int count() {
        return count;
    }

    boolean hasLastLevel() {
        return count > sums;
    }

    /** Where a sum's entries start in the table. */
    int start(int sum) {
        return sum * (steps + 1);
    }

    double initial(int sum) {
        return table.get(start(sum) + steps);
    }

    /** What a sum's entries in the table were divided by. */
    double scale(int sum) {
        return sum < sums ? scale : 1;
    }

    int tangents() {
        return tangents;
    }

    /** How many of the first sums each tangent differentiates. */
    int tangentSums() {
        return tangentSums;
    }

    int tangentTarget(int tangent) {
        return tangentTargets[tangent];
    }

    int ratesStart(int tangent, boolean mirrored) {
        return start(count + 2 * tangent + (mirrored ? 1 : 0));
    }

    boolean takesTangent(int sum) {
        for (int tangent = 0; tangent < tangents; tangent++) {
            if (sum >= tangentTargets[tangent] && sum < tangentTargets[tangent] + tangentSums) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether a sum is {@link #multiple} times its {@link #source} plus {@link #rest} times the last level, and so costs
     * nothing at each step. In a flat market most of the Greeks' sums are.
     */
    boolean isShared(int sum) {
        return sources[sum] != sum;
    }

    int source(int sum) {
        return sources[sum];
    }

    double multiple(int sum) {
        return multiples[sum];
    }

    double rest(int sum) {
        return get(sum, steps - 1) - multiples[sum] * get(sources[sum], steps - 1);
    }

    private void share(int sum) {
        if (tangents == 0 || sum == sums || takesTangent(sum)) {
            return;
        }
        for (int source = sum % tangentSums; source < sum && !isShared(sum); source += tangentSums) {
            if (!isShared(source) && !takesTangent(source) && isMultiple(sum, source)) {
                sources[sum] = source;
            }
        }
    }

    private boolean isMultiple(int sum, int source) {
        // With a last level at hand, the last weight may differ: a floating strike keeps its known fixings there.
        int compared = hasLastLevel() ? steps - 1 : steps;
        double products = 0;
        double squares = 0;
        for (int step = 0; step < compared; step++) {
            products += get(sum, step) * get(source, step);
            squares += get(source, step) * get(source, step);
        }
        multiples[sum] = products / squares;
        for (int step = 0; step < compared; step++) {
            double weight = get(sum, step);
            if (!(Math.abs(weight - multiples[sum] * get(source, step)) <= SAME_WEIGHT * Math.abs(weight))) {
                return false;
            }
        }
        return compared > 0;
    }

    /** A step with no variance hands its weight to the one before, as floats would round the same way at each. */
    private void tabulate(int sum) {
        double carried = 0;
        for (int step = steps - 1; step >= 0; step--) {
            carried += get(sum, step);
            if (leg.step(firstNode + step) > 0) {
                table.set(start(sum) + step + 1, carried / scale(sum));
                carried = 0;
            }
        }
    }
}
