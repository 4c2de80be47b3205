package dev.meanpath.pricing;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.PathContract;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.market.Underlying;
import dev.meanpath.result.Method;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** Its steps take each of the kernel's three ways to an exponential, and are more than one pass takes. */
    static final AsianOption UNEVEN_CALL = CALL.withFixings(Fixings.at(
            0.1, 0.101, 0.102, 0.103, 0.104, 0.105, 0.13, 0.16, 0.19, 0.191, 0.192, 0.22, 0.25, 0.9, 0.901, 1));

    /** A family draws two of its steps afresh for each pair, and takes the rest in runs of several lengths. */
    static final AsianOption GAPPED_CALL = CALL.withFixings(Fixings.at(IntStream.rangeClosed(1, 61)
            .mapToDouble(day -> day / 365.0 + (day <= 23 ? 0.3 : 0.8))
            .toArray()));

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

    /** Those that resolve to a signed sum. */
    static List<Case> sums() {
        Market oil = oil(Model.BLACK_SCHOLES, 1);
        AsianOption many = CALL.withFixings(Fixings.even(45));
        Basket spread = Basket.of("BRENT", 1).plus("WTI", -1);
        AsianOption reset = CALL.withStrike(1).withStrikeFixings(Fixings.at(0, 0.04, 0.25));
        Market curve = MARKET.withVolCurve(Curve.of(new double[] {0.3, 1}, new double[] {0.35, 0.3}));
        return List.of(
                new Case("strip", many.withStrike(70).on(Basket.of("WTI", 1)), oil),
                new Case("strips that roll apart", many.withStrike(5).on(spread), oil),
                new Case("strips with no decay", CALL.withStrike(5).on(spread), oil.withDecay(0)),
                new Case("european basket", CALL.withFixings(Fixings.even(1)).on(spread.plus("GOLD", 1)), oil),
                new Case("bachelier spread", CALL.on(spread.plus("GOLD", 1)), oil(Model.BACHELIER, 70)),
                new Case("average strike", reset, curve),
                new Case("geometric strike", reset.withAverage(Average.GEOMETRIC), MARKET),
                new Case("harmonic", CALL.withHarmonicAverage(), MARKET));
    }

    /** A signed sum has risks where a leg has forward deltas, and not every one has a conditional estimator. */
    static List<Pricer> sumEstimators() {
        Pricer mc = Pricer.monteCarlo().seed(7);
        Pricer qmc = mc.method(Method.QMC).risks(true);
        return List.of(
                mc.control(Control.NONE).antithetic(false),
                mc.risks(true),
                mc.precision(Precision.SINGLE).risks(true),
                qmc,
                qmc.precision(Precision.SINGLE).antithetic(false));
    }

    /** Those under stochastic vol and jumps. */
    static List<Case> smiles() {
        var variance = new StochasticVol(0.04, 0.06, 1.5, 0.8, -0.7);
        var jumps = new Jumps.Merton(2, -0.1, 0.15);
        AsianOption floating = AsianOption.floatingStrike(OptionType.CALL)
                .expiry(1)
                .fixings(Fixings.even(3).withPast(2, 95));
        return List.of(
                new Case(
                        "heston",
                        CALL.withFixings(Fixings.even(19)),
                        Market.heston(100, variance).withRate(0.03)),
                new Case("heston, tied", floating, Market.heston(100, new StochasticVol(0.04, 0.06, 1.5, 0.4, -1))),
                new Case("bates", floating, Market.bates(100, variance, jumps)),
                new Case("merton", CALL.withAverage(Average.GEOMETRIC), Market.merton(100, 0.2, jumps)),
                new Case(
                        "kou",
                        CALL.withFixings(Fixings.at(0, 0.3, 1)),
                        Market.kou(100, 0.2, new Jumps.Kou(4, 0.3, 0.05, 0.1))));
    }

    /** Payoffs of a host's own, which take the same estimators as a smile. */
    static List<Case> hosts() {
        PathContract own = Payoffs.like(CALL, 1).withControl(CALL.withAverage(Average.GEOMETRIC));
        return List.of(
                new Case("own payoff", own, MARKET),
                new Case("own payoff, steps of every size", Payoffs.like(UNEVEN_CALL, 1), MARKET),
                new Case(
                        "own payoff, bachelier",
                        Payoffs.like(CALL, 1),
                        Market.bachelier(100, 30).withRate(0.05)),
                new Case("own payoff, bates", own, smiles().get(2).market()),
                new Case(
                        "own spread",
                        Payoffs.like(CALL.withStrike(5), 1, -1).on("BRENT", "WTI"),
                        oil(Model.BLACK_SCHOLES, 1)));
    }

    /** Those that only the general estimator simulates, and those of several parts or instruments. */
    static List<Case> composed() {
        Market oil = oil(Model.BLACK_SCHOLES, 1);
        Market bates = smiles().get(2).market();
        Market kouStrip = smiles().get(4).market().withUnderlyings(oil.underlyings());
        Basket basket = Basket.of("BRENT", 1).plus("GOLD", 0.25);
        AsianOption quarterly = CALL.withFixings(Fixings.even(4));
        return List.of(
                new Case("harmonic basket", quarterly.withHarmonicAverage().on(basket), oil),
                new Case(
                        "geometric basket",
                        quarterly.withAverage(Average.GEOMETRIC).on(basket),
                        oil),
                new Case(
                        "chooser on a spread",
                        AsianChooser.of(quarterly.withStrike(5).on(basket.plus("WTI", -1.3)), 0.6),
                        oil),
                new Case(
                        "asset or nothing on a basket",
                        AssetOrNothing.of(OptionType.CALL, 95, 1).on(basket),
                        oil),
                new Case(
                        "capped forward on a strip",
                        CappedForward.beforeReset(1.1, 0.4, 1).on(Basket.of("WTI", 1)),
                        kouStrip),
                new Case(
                        "harmonic strip, kou",
                        quarterly.withStrike(70).withHarmonicAverage().on(Basket.of("WTI", 1)),
                        kouStrip),
                new Case(
                        "geometric chooser, bates",
                        AsianChooser.of(quarterly.withAverage(Average.GEOMETRIC), 0.6),
                        bates));
    }

    /** Those whose Greeks may be differences between scenarios. */
    static List<Case> byScenarios() {
        return Stream.of(smiles(), hosts(), composed()).flatMap(List::stream).toList();
    }

    static List<Pricer> smileEstimators() {
        Pricer mc = Pricer.monteCarlo().seed(7);
        Pricer gap = mc.control(Control.CONDITIONAL);
        return List.of(
                mc.control(Control.NONE).antithetic(false),
                mc.risks(true),
                mc.precision(Precision.SINGLE),
                gap.precision(Precision.SINGLE).greeks(true),
                mc.method(Method.QMC));
    }

    /** Those with enough steps for every pass of a family. */
    static List<Case> families() {
        Market curve = MARKET.withVolCurve(Curve.of(new double[] {0.3, 1}, new double[] {0.35, 0.3}));
        AsianOption negativePast = AsianOption.floatingStrike(OptionType.PUT)
                .expiry(1)
                .fixings(Fixings.even(27).withPast(2, -20));
        return List.of(
                new Case("gaps, on a curve of vols", GAPPED_CALL, curve),
                new Case("floating, on a negative past", negativePast, MARKET),
                new Case("gaps, bachelier", GAPPED_CALL, Market.bachelier(100, 30)),
                new Case(
                        "gaps, a spread",
                        GAPPED_CALL.withStrike(5).on(Basket.of("BRENT", 1).plus("WTI", -1)),
                        oil(Model.BLACK_SCHOLES, 1)));
    }

    static List<Pricer> familyEstimators() {
        Pricer mc = Pricer.monteCarlo().seed(7).greeks(true);
        return List.of(
                mc.mirrors(32),
                mc.mirrors(32).precision(Precision.SINGLE),
                mc.mirrors(4).precision(Precision.SINGLE));
    }

    static List<Case> all() {
        return Stream.concat(trades().stream(), sums().stream()).toList();
    }

    static List<Pricer> estimatorsFor(Case trade) {
        if (families().contains(trade) || trade.equals(TermCases.barrier())) {
            return familyEstimators();
        }
        return smiles().contains(trade) || trade.contract() instanceof PathContract
                ? smileEstimators()
                : trades().contains(trade) ? estimators() : sumEstimators();
    }

    static Market oil(Model model, double volScale) {
        double[] vols = {0.4 * volScale, 0.37 * volScale, 0.35 * volScale};
        return Market.of(
                        model,
                        List.of(
                                Underlying.futures(
                                        "WTI", new double[] {0.1, 0.6, 1.1}, new double[] {71, 70, 69}, vols),
                                Underlying.futures(
                                        "BRENT", new double[] {0.12, 0.7, 1}, new double[] {76, 75, 74}, vols),
                                Underlying.spot("GOLD", 95, 0.2 * volScale, 0.01)),
                        List.of(
                                new Correlation("WTI", "BRENT", 0.9),
                                new Correlation("WTI", "GOLD", 0.2),
                                new Correlation("GOLD", "BRENT", -0.1)))
                .withRate(0.04)
                .withDecay(0.3);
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
