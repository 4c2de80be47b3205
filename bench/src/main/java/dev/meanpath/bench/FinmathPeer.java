package dev.meanpath.bench;

import dev.meanpath.contract.Average;
import dev.meanpath.pricing.Pricer;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.RandomVariableFromArrayFactory;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloBlackScholesModel;
import net.finmath.montecarlo.assetderivativevaluation.products.AsianOption;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretizationFromArray;

/** finmath-lib's Asian option. It has no control of its own, so it is given the geometric one, in its own vectors. */
final class FinmathPeer {
    private static final int PATHS = 10_000;

    private FinmathPeer() {}

    static Peers.Run run() {
        int fixings = StandardTrade.FIXINGS;
        double geometricPrice = Pricer.exact()
                .price(StandardTrade.option(fixings).withAverage(Average.GEOMETRIC), StandardTrade.MARKET)
                .price();
        long started = System.nanoTime();
        // By default it would round times to whole hours.
        var grid = new TimeDiscretizationFromArray(
                IntStream.rangeClosed(0, fixings).mapToDouble(i -> (double) i / fixings), 1.0 / fixings);
        var averaging = new TimeDiscretizationFromArray(
                Arrays.stream(grid.getAsDoubleArray()).skip(1), 1.0 / fixings);
        var motion = new BrownianMotionFromMersenneRandomNumbers(
                grid, 1, PATHS, 1, new RandomVariableFromArrayFactory(true));
        var model = new MonteCarloBlackScholesModel(StandardTrade.SPOT, StandardTrade.RATE, StandardTrade.VOL, motion);
        RandomVariable exponent = motion.getRandomVariableForConstant(0);
        for (int i = 0; i < fixings; i++) {
            exponent =
                    exponent.addProduct(motion.getBrownianIncrement(i, 0), StandardTrade.VOL * (fixings - i) / fixings);
        }
        double drift = (StandardTrade.RATE - StandardTrade.VOL * StandardTrade.VOL / 2) * (fixings + 1) / (2 * fixings);
        RandomVariable control = exponent.add(drift)
                .exp()
                .mult(StandardTrade.SPOT)
                .sub(StandardTrade.STRIKE)
                .floor(0)
                .mult(Math.exp(-StandardTrade.RATE));
        try {
            RandomVariable payoff = new AsianOption(1, StandardTrade.STRIKE, averaging).getValue(0, model);
            double slope = payoff.covariance(control).doubleValue() / control.getVariance();
            RandomVariable corrected = payoff.sub(control.sub(geometricPrice).mult(slope));
            return new Peers.Run(corrected.getAverage(), corrected.getStandardError(), PATHS, (double)
                    (System.nanoTime() - started));
        } catch (CalculationException e) {
            throw new IllegalStateException("finmath-lib failed", e);
        }
    }
}
