package dev.meanpath.internal.run;

/**
 * The count, means and centred sums of squares and products of a sample and its control, stored side by side for many
 * slots. They merge by the formulas of Chan, Golub and LeVeque, which do not cancel.
 */
final class Moments {
    static final int STRIDE = 6;
    static final int COUNT = 0;
    static final int MEAN = 1;
    static final int CONTROL_MEAN = 2;
    static final int SQUARES = 3;
    static final int PRODUCTS = 4;
    static final int CONTROL_SQUARES = 5;

    /** A control whose mean is further than this many errors from its true one has missed the rare paths that make it. */
    private static final double FARTHEST_CONTROL = 6;

    private Moments() {}

    static void merge(double[] into, double[] other, int length) {
        for (int at = 0; at < length; at += STRIDE) {
            if (other[at + COUNT] == 0) {
                continue;
            }
            double count = into[at + COUNT] + other[at + COUNT];
            double share = other[at + COUNT] / count;
            double weight = into[at + COUNT] * share;
            double gap = other[at + MEAN] - into[at + MEAN];
            double controlGap = other[at + CONTROL_MEAN] - into[at + CONTROL_MEAN];
            into[at + COUNT] = count;
            into[at + MEAN] += gap * share;
            into[at + CONTROL_MEAN] += controlGap * share;
            into[at + SQUARES] += other[at + SQUARES] + gap * gap * weight;
            into[at + PRODUCTS] += other[at + PRODUCTS] + gap * controlGap * weight;
            into[at + CONTROL_SQUARES] += other[at + CONTROL_SQUARES] + controlGap * controlGap * weight;
        }
    }

    /** The regression's value where the control has its true mean. */
    static double estimate(double[] moments, int at, double trueControlMean) {
        return moments[at + MEAN]
                - slope(moments, at, trueControlMean) * (moments[at + CONTROL_MEAN] - trueControlMean);
    }

    /** The variance of {@link #estimate}, including that of the fitted coefficient. */
    static double variance(double[] moments, int at, double trueControlMean) {
        double count = moments[at + COUNT];
        double residual =
                Math.max(moments[at + SQUARES] - slope(moments, at, trueControlMean) * moments[at + PRODUCTS], 0);
        if (!isFitted(moments, at, trueControlMean)) {
            return count < 2 ? 0 : residual / (count - 1) / count;
        }
        double gap = moments[at + CONTROL_MEAN] - trueControlMean;
        return residual / (count - 2) * (1 / count + gap * gap / moments[at + CONTROL_SQUARES]);
    }

    private static double slope(double[] moments, int at, double trueControlMean) {
        return isFitted(moments, at, trueControlMean) ? moments[at + PRODUCTS] / moments[at + CONTROL_SQUARES] : 0;
    }

    /** A control that varies only by rounding, or on a path or two that it barely pays on, would be given a wild coefficient. */
    private static boolean isFitted(double[] moments, int at, double trueControlMean) {
        double count = moments[at + COUNT];
        double mean = moments[at + CONTROL_MEAN];
        double miss = count * (mean - trueControlMean) / FARTHEST_CONTROL;
        return count > 2 && moments[at + CONTROL_SQUARES] > Math.max(1e-20 * mean * mean * count, miss * miss);
    }
}
