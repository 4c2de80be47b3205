package dev.meanpath.internal.smile;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The levels of an exchange rate that is averaged beside a price with a smile. The rate's log is the price's, times the slope that gives
 * them their covariance, plus a Brownian motion of its own. Its forwards are exact.
 */
final class RateRows {
    private final Stretch stretch = new Stretch();
    private double slope;

    // By step.
    private double[] deviations = {};
    private double[] drifts = {};

    // Wide rows.
    private int motion;
    private int normals;
    private int levels;

    /** It serves one scenario, as a converted trade's Greeks come from a blend. */
    void prepare(SmileTrade trade, RowAllocator rows) {
        PriceProcess prices = trade.prices;
        if (!prices.looks().averagesRate()) {
            return;
        }
        motion = rows.take(3 * WIDE);
        normals = motion + WIDE;
        levels = normals + WIDE;
        LogProcess law = trade.leg(0).process;
        double years = Math.max(trade.leg(0).years(), Double.MIN_NORMAL);
        double variance = law.meanIntegral(years) / years + law.jumpVariance();
        double covariance = prices.exchange().covariance(0, prices.looks().lastChance());
        slope = variance > 0 ? covariance / variance : 0;
        double own = Math.max(prices.exchange().rateVol() * prices.exchange().rateVol() - slope * covariance, 0);
        deviations = Buffers.atLeast(deviations, prices.steps());
        drifts = Buffers.atLeast(drifts, prices.steps());
        for (int step = 0; step < prices.steps(); step++) {
            deviations[step] = Math.sqrt(own * prices.tick(step));
            drifts[step] = -own * prices.clock(step) / 2 - logMoment(law, prices.clock(step));
        }
    }

    /** Returns the wide row of levels at the next step, given that of the price's logs. */
    int step(Draws draws, int step, int logs) {
        Lanes lanes = draws.lanes();
        if (step == 0) {
            lanes.fill(motion, ROW, 0);
        }
        if (step % 2 == 0) {
            // The variance and the jumps have the keys from 0 up.
            draws.uniforms(lanes, normals, -1 - step, 2);
            lanes.boxMuller(normals, 2);
        }
        lanes.add(motion, deviations[step], normals + step % 2 * ROW, ROW);
        lanes.times(-1, motion).into(motion + ROW, ROW);
        lanes.times(slope, logs).plusRow(motion).into(levels, WIDE);
        lanes.exp(levels, 1, levels, drifts[step], WIDE);
        return levels;
    }

    /** The log of the mean of the price's level to the power of the slope. */
    private double logMoment(LogProcess law, double years) {
        if (years == 0 || slope == 0) {
            return 0;
        }
        stretch.slope.set(0, 0);
        stretch.set(law, years, slope, 0);
        stretch.read(law, stretch.slope);
        return stretch.level.re + law.variance * stretch.slope.re;
    }
}
