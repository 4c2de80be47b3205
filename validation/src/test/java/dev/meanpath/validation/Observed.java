package dev.meanpath.validation;

import dev.meanpath.contract.Basket;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a contract may be on: the columns of the table of combinations. */
enum Observed {
    ONE_ASSET("one asset", null, 72),
    NAMED_ASSET("named asset", Basket.of("GOLD", 2), 144),
    STRIP("strip", Basket.of("WTI", 1), 69),
    BASKET("basket", Basket.of("WTI", 0.5).plus("GOLD", 0.5), 70),
    SPREAD("spread", Basket.of("BRENT", 1).plus("WTI", -1), 6);

    static final double RATE = 0.04;
    static final double DIVIDEND = 0.01;
    static final double DECAY = 0.6;

    /** An exchange rate whose two currencies have one interest rate. */
    static final Underlying FX = Underlying.spot("FX", 0.9, 0.12, RATE);

    static final double WITH_FX = -0.35;

    static final StochasticVol VARIANCE = new StochasticVol(0.09, 0.12, 2, 0.5, -0.6);
    static final Jumps.Merton NORMAL_JUMPS = new Jumps.Merton(0.8, -0.12, 0.15);
    static final Jumps.Kou KOU_JUMPS = new Jumps.Kou(1.5, 0.3, 0.08, 0.12);

    /** How far each input stands from its base. */
    record Moved(double spot, double vol, double rate, double years) {
        static final Moved NOT = new Moved(0, 0, 0, 0);
    }

    final String label;
    final Basket basket;
    final double strike;

    Observed(String label, Basket basket, double strike) {
        this.label = label;
        this.basket = basket;
        this.strike = strike;
    }

    boolean isSeveral() {
        return basket != null && basket.size() > 1;
    }

    static boolean hasSmile(Model model) {
        return model != Model.BLACK_SCHOLES && model != Model.BACHELIER && model != Model.LOCAL_VOL;
    }

    /** The size of a vol of 100%. */
    static double volUnit(Model model) {
        return model == Model.BACHELIER ? 70 : 1;
    }

    Market market(Model model, Moved by) {
        double spot = 70 + by.spot;
        double vol = 0.3 * volUnit(model) + by.vol;
        Market single =
                switch (model) {
                    case BLACK_SCHOLES, BACHELIER -> Market.of(model, spot, vol);
                    case LOCAL_VOL -> Market.of(model, spot, vol).withSurface(flat(vol));
                    case HESTON -> Market.heston(spot, VARIANCE).withVol(vol);
                    case BATES -> Market.bates(spot, VARIANCE, NORMAL_JUMPS).withVol(vol);
                    case MERTON -> Market.merton(spot, vol, NORMAL_JUMPS);
                    case KOU -> Market.kou(spot, vol, KOU_JUMPS);
                };
        if (basket == null) {
            return single.withRate(RATE + by.rate).withDividend(DIVIDEND);
        }
        List<Underlying> all = List.of(
                Underlying.spot("GOLD", spot, vol, DIVIDEND),
                strip("WTI", 71, 0.3, model, by),
                strip("BRENT", 77, 0.55, model, by));
        if (model == Model.LOCAL_VOL) {
            all = all.stream()
                    .map(each -> each.withSurfaces(IntStream.range(0, each.size())
                            .mapToObj(i -> flat(each.vol(i)))
                            .toList()))
                    .toList();
        }
        all = Stream.concat(all.stream(), Stream.of(FX)).toList();
        List<Correlation> correlations = List.of(
                new Correlation("FX", "WTI", WITH_FX),
                new Correlation("FX", "BRENT", WITH_FX),
                new Correlation("FX", "GOLD", WITH_FX),
                new Correlation("WTI", "BRENT", 0.9),
                new Correlation("WTI", "GOLD", 0.3),
                new Correlation("BRENT", "GOLD", 0.2));
        Market several = hasSmile(model)
                ? single.withUnderlyings(all).withCorrelations(correlations)
                : Market.of(model, all, correlations);
        return several.withRate(RATE + by.rate).withDecay(DECAY);
    }

    /** Local vol is then Black-Scholes, which a plain simulation can check. Other tests give it a skew. */
    private static Surface flat(double vol) {
        return Surface.of(
                70, Curve.of(new double[] {1}, new double[] {70}), new double[][] {{70}}, new double[][] {{vol}});
    }

    private static Underlying strip(String name, double front, double firstExpiry, Model model, Moved by) {
        return Underlying.futures(
                name,
                DoubleStream.of(firstExpiry, 0.8, 1.1)
                        .map(time -> time - by.years)
                        .toArray(),
                DoubleStream.of(0, 1.5, 3).map(fall -> front - fall + by.spot).toArray(),
                DoubleStream.of(0.4, 0.36, 0.33)
                        .map(vol -> vol * volUnit(model) + by.vol)
                        .toArray());
    }
}
