package dev.meanpath.validation;

import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.market.Underlying;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.stat.regression.SimpleRegression;

/** Every model's paths by the textbook, a number at a time and from the JDK's generator. It shares no code with the engine. */
final class PlainPaths {
    private static final int PATHS = 300_000;
    private static final int EULER_STEPS = 16;
    private static final double QUARTER = 0.25;

    /** By path: the basket's value at each fixing, and that value as it is known or expected midway. */
    private final double[][] fixings = new double[PATHS][4];

    private final double[][] expected = new double[PATHS][4];
    /** The exchange rate at each fixing, under the measure of the prices' own currency. */
    private final double[][] rates = new double[PATHS][4];

    private final double[] forwards = new double[4];

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Instrument> instruments = new ArrayList<>();
    private final Market market;
    private final double strike;
    private double variance;

    /** The last quarter's move in the Brownian motion of a price with a smile. */
    private double motion;

    private record Instrument(
            String name, double units, double from, double expiry, double price, double vol, double carry) {
        double weightAt(double time) {
            return time > from && time <= expiry ? units : 0;
        }
    }

    record Estimate(double price, double error) {}

    PlainPaths(Model model, Observed on) {
        market = on.market(model, Observed.Moved.NOT);
        strike = on.strike;
        double carry = Observed.RATE - Observed.DIVIDEND;
        if (on.basket == null) {
            instruments.add(new Instrument("", 1, 0, Double.POSITIVE_INFINITY, market.spot(), market.vol(), carry));
        }
        for (int member = 0; on.basket != null && member < on.basket.size(); member++) {
            Underlying each = market.underlying(on.basket.underlying(member)).orElseThrow();
            for (int i = 0; i < each.size(); i++) {
                instruments.add(new Instrument(
                        each.name(),
                        on.basket.amount(member),
                        i == 0 ? 0 : each.expiry(i - 1),
                        each.expiry(i),
                        each.price(i),
                        each.vol(i),
                        each.isFutures() ? 0 : carry));
            }
        }
        if (on.basket != null) {
            instruments.add(new Instrument("FX", 0, 0, Double.POSITIVE_INFINITY, 1, 0, 0));
        }
        double[][] root = rootOfCorrelations();
        for (int fixing = 0; fixing < 4; fixing++) {
            forwards[fixing] = value(today(), 0, fixing);
        }
        for (int path = 0; path < PATHS; path++) {
            walk(root, fixings[path], expected[path], rates[path]);
        }
    }

    /** The mean of the fixings is a control variate. */
    Estimate price(Product product) {
        double forward = Arrays.stream(forwards).sum();
        var regression = new SimpleRegression();
        for (int path = 0; path < PATHS; path++) {
            double[] own = fixings[path];
            regression.addData(own[0] + own[1] + own[2] + own[3] - forward, pays(product, path));
        }
        double discount = Math.exp(-Observed.RATE);
        return new Estimate(discount * regression.getIntercept(), discount * regression.getInterceptStdErr());
    }

    private double pays(Product product, int path) {
        StochasticVol heston = market.stochasticVol().orElse(null);
        if (product != Product.QUANTO || heston == null) {
            return product.conversion == null
                    ? product.pays(strike, fixings[path], expected[path])
                    : product.paysConverted(strike, fixings[path], rates[path]);
        }
        // Under stochastic vol a quanto is defined by its forwards, which move by the mean vol.
        double[] adjusted = fixings[path].clone();
        for (int i = 0; i < 4; i++) {
            double time = Product.TIMES[i];
            double mean = heston.longVariance()
                    - (heston.variance() - heston.longVariance())
                            * Math.expm1(-heston.reversion() * time)
                            / (heston.reversion() * time);
            adjusted[i] *= Math.exp(-Observed.WITH_FX * Observed.FX.vol(0) * Math.sqrt(mean) * time);
        }
        return Product.ARITHMETIC.pays(strike, adjusted, adjusted);
    }

    private double[] today() {
        return instruments.stream().mapToDouble(Instrument::price).toArray();
    }

    private void walk(double[][] root, double[] own, double[] seenMidway, double[] rate) {
        double[] prices = today();
        double[] normals = new double[prices.length];
        variance = market.stochasticVol().map(StochasticVol::variance).orElse(0.0);
        for (int fixing = 0; fixing < 4; fixing++) {
            double shared = Observed.hasSmile(market.model()) ? Math.exp(diffusion() + jumps()) : 0;
            for (int i = 0; i < prices.length; i++) {
                normals[i] = random.nextGaussian();
                double noise = 0;
                for (int j = 0; j <= i; j++) {
                    noise += root[i][j] * normals[j] * Math.sqrt(QUARTER) * instruments.get(i).vol;
                }
                prices[i] = stepped(prices[i], instruments.get(i), noise, shared);
            }
            rate[fixing] = (fixing == 0 ? Observed.FX.price(0) : rate[fixing - 1]) * rateGrowth(root, normals);
            own[fixing] = value(prices, Product.TIMES[fixing], fixing);
            for (int later = fixing; fixing <= Product.MIDWAY && later < 4; later++) {
                seenMidway[later] = value(prices, Product.TIMES[fixing], later);
            }
        }
    }

    private double rateGrowth(double[][] root, double[] normals) {
        int last = normals.length - 1;
        double tie = Observed.WITH_FX;
        double move = Observed.hasSmile(market.model())
                ? tie * motion + Math.sqrt((1 - tie * tie) * QUARTER) * normals[last]
                : Math.sqrt(QUARTER)
                        * IntStream.rangeClosed(0, last)
                                .mapToDouble(j -> root[last][j] * normals[j])
                                .sum();
        return Math.exp(Observed.FX.vol(0) * (move + Observed.FX.vol(0) * QUARTER / 2));
    }

    private double stepped(double price, Instrument of, double noise, double shared) {
        double growth = Math.exp(of.carry * QUARTER);
        return switch (market.model()) {
            case BLACK_SCHOLES, LOCAL_VOL -> price * growth * Math.exp(noise - of.vol * of.vol * QUARTER / 2);
            case BACHELIER -> price * growth + noise * Math.sqrt(growth);
            default -> price * growth * shared;
        };
    }

    /** The basket's forward for a fixing, seen from these prices at a time. */
    private double value(double[] prices, double now, int fixing) {
        double time = Product.TIMES[fixing];
        double value = 0;
        for (int i = 0; i < prices.length; i++) {
            Instrument each = instruments.get(i);
            value += each.weightAt(time) * prices[i] * (each.carry == 0 ? 1 : Math.exp(each.carry * (time - now)));
        }
        return value;
    }

    /** Euler's scheme with full truncation. */
    private double diffusion() {
        StochasticVol heston = market.stochasticVol().orElse(null);
        if (heston == null) {
            motion = Math.sqrt(QUARTER) * random.nextGaussian();
            return market.vol() * (motion - market.vol() * QUARTER / 2);
        }
        motion = 0;
        double years = QUARTER / EULER_STEPS;
        double tie = heston.volCorrelation();
        double log = 0;
        for (int step = 0; step < EULER_STEPS; step++) {
            double positive = Math.max(variance, 0);
            double deviation = Math.sqrt(positive * years);
            double own = random.nextGaussian();
            double normal = tie * own + Math.sqrt(1 - tie * tie) * random.nextGaussian();
            motion += Math.sqrt(years) * normal;
            log += deviation * (normal - deviation / 2);
            variance += heston.reversion() * (heston.longVariance() - positive) * years
                    + heston.volOfVol() * deviation * own;
        }
        return log;
    }

    private double jumps() {
        Jumps law = market.jumps().orElse(null);
        if (law == null) {
            return 0;
        }
        double meanGrowth = law instanceof Jumps.Kou kou
                ? kou.upChance() / (1 - kou.upSize()) + (1 - kou.upChance()) / (1 + kou.downSize())
                : Math.exp(Observed.NORMAL_JUMPS.mean() + Math.pow(Observed.NORMAL_JUMPS.vol(), 2) / 2);
        double log = -law.rate() * QUARTER * (meanGrowth - 1);
        for (double wait = random.nextExponential(); wait < law.rate() * QUARTER; wait += random.nextExponential()) {
            log += law instanceof Jumps.Kou kou
                    ? random.nextExponential() * (random.nextDouble() < kou.upChance() ? kou.upSize() : -kou.downSize())
                    : random.nextGaussian(Observed.NORMAL_JUMPS.mean(), Observed.NORMAL_JUMPS.vol());
        }
        return log;
    }

    private double[][] rootOfCorrelations() {
        double[][] table = new double[instruments.size()][instruments.size()];
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < table.length; j++) {
                Instrument first = instruments.get(i);
                Instrument second = instruments.get(j);
                double gap = Math.abs(first.expiry - second.expiry);
                table[i][j] = (first.name.equals(second.name)
                                ? 1
                                : market.correlation(first.name, second.name).orElseThrow())
                        * (Double.isFinite(gap) ? Math.exp(-Observed.DECAY * gap) : 1);
            }
        }
        return new CholeskyDecomposition(MatrixUtils.createRealMatrix(table))
                .getL()
                .getData();
    }
}
