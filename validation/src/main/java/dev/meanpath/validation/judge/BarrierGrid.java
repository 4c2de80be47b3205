package dev.meanpath.validation.judge;

import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.math.GaussRule;
import dev.meanpath.internal.math.Normal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A European call with a barrier that is tested at even times, under Black-Scholes, by quadrature from one time back to the one before. It
 * shares nothing with the simulation.
 *
 * @param strike the call's
 * @param type the barrier's
 * @param barrier its level
 * @param first the first time, in years
 * @param expiry the last
 * @param dates how many times there are, at least 2
 */
public record BarrierGrid(double strike, BarrierType type, double barrier, double first, double expiry, int dates) {
    private static final double REACH = 9;
    private static final double BUMP = 1e-4;

    public Contract contract() {
        double[] times = IntStream.range(0, dates)
                .mapToDouble(date -> expiry - (dates - 1 - date) * gap())
                .toArray();
        return BarrierOption.of(EuropeanOption.of(OptionType.CALL, strike, expiry), type, barrier, times);
    }

    /** The price, and then each {@link Greek}. */
    public double[] figures(double spot, double vol, double rate) {
        double price = price(spot, vol, rate, 0);
        double up = price(spot * (1 + BUMP), vol, rate, 0);
        double down = price(spot * (1 - BUMP), vol, rate, 0);
        double passed = BUMP * first;
        return new double[] {
            price,
            (up - down) / (2 * BUMP * spot),
            (up - 2 * price + down) / (BUMP * spot * BUMP * spot),
            (price(spot, vol + BUMP, rate, 0) - price(spot, vol - BUMP, rate, 0)) / (2 * BUMP),
            (price(spot, vol, rate + BUMP, 0) - price(spot, vol, rate - BUMP, 0)) / (2 * BUMP),
            (price(spot, vol, rate, passed) - price(spot, vol, rate, -passed)) / (2 * passed)
        };
    }

    private double price(double spot, double vol, double rate, double passed) {
        double drift = rate - vol * vol / 2;
        double edge = Math.log(barrier);
        double far = Math.log(spot) + (type.isUp() ? -REACH : REACH) * vol * Math.sqrt(expiry);
        int panels = (int) Math.ceil(Math.abs(far - edge) / (6 * vol * Math.sqrt(Math.min(gap(), first))));
        GaussRule rule = GaussRule.TWENTY;
        double[] logs = new double[20 * panels];
        double[] weights = new double[logs.length];
        double[] values = new double[logs.length];
        for (int i = 0; i < logs.length; i++) {
            int panel = i / 20;
            logs[i] = edge + (far - edge) * (panel + rule.node(i % 20)) / panels;
            weights[i] = Math.abs(far - edge) * rule.weight(i % 20) / panels;
            values[i] = type.isUp()
                    ? above(strike, logs[i], drift, vol, gap())
                            - above(Math.max(strike, barrier), logs[i], drift, vol, gap())
                    : above(Math.max(strike, barrier), logs[i], drift, vol, gap());
        }
        for (int date = dates - 1; date > 1; date--) {
            double[] later = values;
            values = Arrays.stream(logs)
                    .map(from -> mean(from + drift * gap(), vol * Math.sqrt(gap()), logs, weights, later))
                    .toArray();
        }
        double years = first - passed;
        double out = mean(Math.log(spot) + drift * years, vol * Math.sqrt(years), logs, weights, values);
        double plain = above(strike, Math.log(spot), drift, vol, expiry - passed);
        return Math.exp(-rate * (expiry - passed)) * (type.knocksIn() ? plain - out : out);
    }

    /** The mean of the call's payoff where the price ends above a level. */
    private double above(double level, double log, double drift, double vol, double years) {
        double deviation = vol * Math.sqrt(years);
        double distance = (log + drift * years - Math.log(level)) / deviation;
        return Math.exp(log + drift * years + deviation * deviation / 2) * Normal.cdf(distance + deviation)
                - strike * Normal.cdf(distance);
    }

    private static double mean(double centre, double deviation, double[] logs, double[] weights, double[] values) {
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            double distance = (logs[i] - centre) / deviation;
            sum += Math.abs(distance) < REACH ? weights[i] * values[i] * Normal.density(distance) : 0;
        }
        return sum / deviation;
    }

    private double gap() {
        return (expiry - first) / (dates - 1);
    }
}
