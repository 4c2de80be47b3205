package dev.meanpath.internal.sum;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.estimator.SumCovariance;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;
import java.util.function.ToDoubleFunction;

/** The value of an arithmetic swap, which needs only forwards, and under an exchange rate's average their covariances with it. */
final class SwapFormula implements Formula, ToDoubleFunction<PriceProcess> {
    private final Part part;
    private final PriceProcess process;
    private final Scenarios scenarios;
    private final MoveScales scales;
    private final SignedSum sum;
    private final SumCovariance covariance = new SumCovariance();
    private double[] weights = {};

    SwapFormula(Part part, PriceProcess process, ResultSlots wanted) {
        this.part = part;
        this.process = process;
        scenarios = new Scenarios(process, wanted);
        scales = new MoveScales(process);
        sum = new SignedSum(process);
    }

    @Override
    public boolean fill(double[] figures) {
        figures[ResultSlots.PRICE] = applyAsDouble(process);
        scenarios.choose(Scenarios.FINE, scales);
        scenarios.differences(this, figures[ResultSlots.PRICE], figures);
        if (scenarios.count() > 1) {
            // It is linear in the prices, so any curvature is rounding.
            figures[ResultSlots.GAMMA] = 0;
        }
        return true;
    }

    @Override
    public double size(double price) {
        return Math.abs(price) + Math.abs(part.strike()) + process.least(Shift.SPOT);
    }

    @Override
    public double applyAsDouble(PriceProcess scenario) {
        sum.read(scenario);
        double mean = sum.mean(0) + sum.mean(1);
        for (int side = 0; side < 2 && scenario.looks().averagesRate(); side++) {
            // A product's covariance is a quarter of the variance of the sum, less that of the difference.
            mean += (1 - 2 * side) * (variance(scenario, side, 1) - variance(scenario, side, -1)) / 4;
        }
        return scenario.discount() * (mean - part.strike());
    }

    /** Of a side's mean price, plus or minus its mean exchange rate. */
    private double variance(PriceProcess scenario, int side, double rateSign) {
        Looks looks = scenario.looks();
        weights = Buffers.zeros(weights, scenario.nodes());
        // Like sizes keep the digits of the difference.
        double balance = Math.max(Math.abs(sum.mean(side)) / (sum.rate(side) * sum.rate(side)), 1e-9);
        for (int node = 0; node < scenario.nodes() && sum.rate(side) > 0; node++) {
            int step = node / looks.width();
            int owner = node % looks.width();
            double units =
                    owner < looks.members() ? scenario.units(node) / balance : rateSign * looks.share(step, owner);
            double size = scenario.isNormal() ? scenario.loading(node) : scenario.forward(node);
            weights[node] = Looks.side(looks.weight(step)) == side ? Math.abs(looks.weight(step)) * units * size : 0;
        }
        SumCovariance.Pair kind = scenario.isNormal() ? SumCovariance.Pair.PLAIN : SumCovariance.Pair.LOGNORMAL;
        return sum.rate(side) > 0 ? balance * covariance.pairs(scenario, weights, kind) : 0;
    }
}
