import dev.meanpath.calibration.Calibration;
import dev.meanpath.calibration.VolQuote;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.PathContract;
import dev.meanpath.contract.PathPayoff;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A host's program as it was written against 0.2.0. Each line is a name, a figure, and how far that may move. */
public final class Program {
    private static final double LAST_DIGITS = 1e-9;

    private static final class KnockOut implements PathPayoff {
        private final double[] sums;
        private final double[] highs;

        KnockOut(int paths) {
            sums = new double[paths];
            highs = new double[paths];
        }

        @Override
        public void start() {
            Arrays.fill(sums, 0);
            Arrays.fill(highs, 0);
        }

        @Override
        public void observe(Fixing fixing) {
            for (int path = 0; path < sums.length; path++) {
                double price = fixing.prices(0).get(path);
                sums[path] += fixing.toPayment() * price / 4;
                highs[path] = Math.max(highs[path], price);
            }
        }

        @Override
        public double cash(int path) {
            return highs[path] >= 140 ? 0 : Math.max(sums[path] - 100, 0);
        }
    }

    public static void main(String[] words) {
        ownPayoff();
        risks();
        calibration();
    }

    private static void ownPayoff() {
        double[] times = {0.25, 0.5, 0.75, 1};
        PathContract own = PathContract.of(times, KnockOut::new);
        AsianOption control = AsianOption.call(100).expiry(1).fixings(Fixings.at(times)).withAverage(Average.GEOMETRIC);
        Pricer mc = Pricer.monteCarlo().paths(20_000).seed(5);
        for (Market flat : List.of(
                Market.blackScholes(100, 0.3),
                Market.bachelier(100, 30),
                Market.heston(100, new StochasticVol(0.04, 0.05, 2, 0.5, -0.7)),
                Market.merton(100, 0.2, new Jumps.Merton(1, -0.05, 0.1)))) {
            Market market = flat.withRate(0.05);
            Valuation value = mc.greeks(true).price(own, market);
            print(market.model() + " price", value.price(), LAST_DIGITS);
            for (Greek greek : Greek.values()) {
                print(market.model() + " " + greek, value.greek(greek), 6 * value.greekError(greek));
            }
            if (market.model() != Model.BACHELIER) {
                print(market.model() + " controlled", mc.price(own.withControl(control), market).price(), LAST_DIGITS);
            }
        }
    }

    private static void risks() {
        Market market = Market.of(
                Model.BLACK_SCHOLES,
                List.of(
                        Underlying.futures("GAS", new double[] {0.5, 1}, new double[] {30, 33}, new double[] {0.5, 0.4}),
                        Underlying.spot("POWER", 70, 0.35, 0)),
                List.of(new Correlation("GAS", "POWER", 0.6)));
        AsianOption spread = AsianOption.call(5).expiry(1).fixings(Fixings.even(8)).on(Basket.of("POWER", 1).plus("GAS", -2));
        for (Risk risk : Pricer.auto().risks(true).price(spread, market.withDecay(0.4)).risks()) {
            print(risk.underlying() + " " + risk.expiry() + " delta", risk.delta(), 6 * risk.deltaError());
            print(risk.underlying() + " " + risk.expiry() + " vega", risk.vega(), 6 * risk.vegaError());
        }
    }

    private static void calibration() {
        List<VolQuote> quotes = new ArrayList<>();
        for (double expiry : new double[] {0.25, 1, 2}) {
            for (double strike = 80; strike <= 120; strike += 10) {
                quotes.add(new VolQuote(expiry, strike, 100, 0.2 - 0.001 * (strike - 100) / Math.sqrt(expiry + 0.25)));
            }
        }
        Calibration fit = Calibration.fit(Model.HESTON, 100, quotes);
        print("converged", fit.converged() ? 1 : 0, 0);
        print("rms error", fit.rmsError(), 1e-7);
        print("fitted vol", fit.volAt(quotes.get(0)), 1e-5);
        print("vol correlation", fit.market().stochasticVol().orElseThrow().volCorrelation(), 1e-3);
    }

    private static void print(String name, double figure, double allowed) {
        System.out.println(name + "\t" + figure + "\t" + allowed);
    }
}
