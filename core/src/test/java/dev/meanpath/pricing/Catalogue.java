package dev.meanpath.pricing;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import java.util.List;

/** A trade for every branch of the kernel, and a pricer for every estimator and precision. */
final class Catalogue {
    record Case(String name, Contract contract, Market market) {
        @Override
        public String toString() {
            return name;
        }
    }

    static final Market MARKET = Market.blackScholes(100, 0.3).withRate(0.05).withDividend(0.01);
    static final AsianOption CALL = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));

    private Catalogue() {}

    static List<Case> trades() {
        Market normal = Market.bachelier(-5, 20).withRate(0.02);
        AsianOption floating = AsianOption.floatingStrike(OptionType.PUT)
                .expiry(1)
                .fixings(Fixings.even(5).withPast(2, 95));
        double[] times = {0.3, 1};
        Market curves = MARKET.withForwardCurve(Curve.of(times, new double[] {103, 99}))
                .withVolCurve(Curve.of(times, new double[] {0.35, 0.3}))
                .withDiscountCurve(Curve.of(times, new double[] {0.99, 0.95}));
        return List.of(
                new Case("short steps", AsianOption.call(100).expiry(0.1).fixings(Fixings.even(37)), MARKET),
                new Case("steps of every size", CALL.withFixings(Fixings.at(0.3, 0.301, 0.35, 0.351, 1)), MARKET),
                new Case("long steps", AsianOption.put(90).expiry(3).fixings(Fixings.even(3)), MARKET.withVol(1.2)),
                new Case(
                        "weights",
                        CALL.withFixings(
                                Fixings.at(0, 0.4, 0.9).withPast(1, -20).withWeights(1, 2, 3, 9)),
                        MARKET),
                new Case("geometric", CALL.withAverage(Average.GEOMETRIC), MARKET),
                new Case("floating", floating, MARKET),
                new Case("curves", CALL.withPayment(1.2), curves),
                new Case("chooser", AsianChooser.of(CALL, 0.45), MARKET),
                new Case("bachelier", floating, normal),
                new Case("asset or nothing", AssetOrNothing.of(OptionType.PUT, 95, 1), MARKET),
                new Case("capped forward", CappedForward.beforeReset(1.1, 0.4, 1), MARKET));
    }

    static List<Pricer> estimators() {
        Pricer mc = Pricer.monteCarlo().seed(7);
        Pricer single = mc.precision(Precision.SINGLE);
        return List.of(
                single,
                single.greeks(true).forwardDeltas(true).antithetic(false),
                single.method(Method.QMC).greeks(true).forwardDeltas(true),
                mc,
                mc.control(Control.NONE).antithetic(false),
                mc.greeks(true).forwardDeltas(true),
                mc.control(Control.CONDITIONAL).greeks(true).forwardDeltas(true),
                mc.method(Method.QMC).greeks(true));
    }
}
