package dev.meanpath.validation;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.PathContract;
import dev.meanpath.contract.PathPayoff;
import dev.meanpath.contract.Strip;
import dev.meanpath.contract.Swap;
import dev.meanpath.internal.claim.Mean;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The rows of the table of combinations: each as a contract, and as plain arithmetic on one path. */
enum Product {
    ARITHMETIC("arithmetic average", Mean.ARITHMETIC),
    GEOMETRIC("geometric average", Mean.GEOMETRIC),
    HARMONIC("harmonic average", Mean.HARMONIC),
    FLOATING("floating strike", Mean.ARITHMETIC),
    GEOMETRIC_FLOATING("geometric, floating strike", Mean.GEOMETRIC),
    HARMONIC_FLOATING("harmonic, floating strike", Mean.HARMONIC),
    AVERAGE_STRIKE("average strike", Mean.ARITHMETIC),
    GEOMETRIC_AVERAGE_STRIKE("geometric, average strike", Mean.GEOMETRIC),
    HARMONIC_AVERAGE_STRIKE("harmonic, average strike", Mean.HARMONIC),
    CHOOSER("chooser", Mean.ARITHMETIC),
    AVERAGE_STRIKE_CHOOSER("chooser, average strike", Mean.ARITHMETIC),
    GEOMETRIC_CHOOSER("geometric chooser", Mean.GEOMETRIC),
    HARMONIC_CHOOSER("harmonic chooser", Mean.HARMONIC),
    EUROPEAN("European", Mean.ARITHMETIC),
    ASSET_OR_NOTHING("asset-or-nothing", Mean.ARITHMETIC),
    CAPPED_FORWARD("capped forward", Mean.ARITHMETIC),
    OWN("a payoff of your own", Mean.ARITHMETIC),
    SWAP("swap", Mean.ARITHMETIC),
    DIGITAL("digital", Mean.ARITHMETIC),
    FLOATING_DIGITAL("digital, floating strike", Mean.ARITHMETIC),
    BARRIER("barrier", Mean.ARITHMETIC),
    PERIODS("periods", Mean.ARITHMETIC),
    QUANTO("quanto", Conversion.QUANTO),
    DAILY("daily conversion", Conversion.DAILY),
    AVERAGE_RATE("average conversion", Conversion.AVERAGE);

    static final double[] TIMES = {0.25, 0.5, 0.75, 1};

    /** The fixing at which a choice or a reset falls. */
    static final int MIDWAY = 1;

    private static final double MULTIPLIER = 1.05;
    private static final double STRIKE_MARGIN = 0.5;

    final String label;
    final Mean mean;
    final Conversion conversion;

    /** A call on the highest fixing. */
    private record Lookback(Observed on, double[] highest) implements PathPayoff {
        @Override
        public void start() {
            Arrays.fill(highest, on.strike);
        }

        @Override
        public void observe(Fixing fixing) {
            for (int path = 0; path < highest.length; path++) {
                double level = on.basket == null ? fixing.prices(0).get(path) : 0;
                for (int member = 0; on.basket != null && member < on.basket.size(); member++) {
                    level += on.basket.amount(member) * fixing.prices(member).get(path);
                }
                highest[path] = Math.max(highest[path], level);
            }
        }

        @Override
        public double cash(int path) {
            return highest[path] - on.strike;
        }
    }

    Product(String label, Mean mean) {
        this.label = label;
        this.mean = mean;
        conversion = null;
    }

    Product(String label, Conversion conversion) {
        this.label = label;
        this.conversion = conversion;
        mean = Mean.ARITHMETIC;
    }

    /** As it stands once some years have passed, short of the first fixing. */
    Contract contract(Observed on, double passed) {
        double[] times = Arrays.stream(TIMES).map(time -> time - passed).toArray();
        double expiry = times[3];
        Basket basket = on.basket;
        return switch (this) {
            case ARITHMETIC, GEOMETRIC, HARMONIC -> average(AsianOption.call(on.strike), on, times);
            case FLOATING, GEOMETRIC_FLOATING, HARMONIC_FLOATING ->
                average(AsianOption.floatingStrike(OptionType.PUT), on, times);
            case AVERAGE_STRIKE, GEOMETRIC_AVERAGE_STRIKE, HARMONIC_AVERAGE_STRIKE -> averageStrike(on, times);
            case CHOOSER, GEOMETRIC_CHOOSER, HARMONIC_CHOOSER ->
                AsianChooser.of(average(AsianOption.call(on.strike), on, times), times[MIDWAY]);
            case AVERAGE_STRIKE_CHOOSER -> AsianChooser.of(averageStrike(on, times), times[MIDWAY]);
            case EUROPEAN -> {
                var put = EuropeanOption.of(OptionType.PUT, on.strike, expiry);
                yield basket == null ? put : put.on(basket);
            }
            case ASSET_OR_NOTHING -> {
                var call = AssetOrNothing.of(OptionType.CALL, on.strike, expiry);
                yield basket == null ? call : call.on(basket);
            }
            case CAPPED_FORWARD -> {
                var forward = CappedForward.beforeReset(MULTIPLIER, times[MIDWAY], expiry);
                yield basket == null ? forward : forward.on(basket);
            }
            case SWAP -> Swap.of(average(AsianOption.call(on.strike / 2), on, times));
            case DIGITAL -> Digital.of(average(AsianOption.put(on.strike), on, times));
            case FLOATING_DIGITAL -> Digital.of(average(AsianOption.floatingStrike(OptionType.CALL), on, times));
            case BARRIER ->
                BarrierOption.of(
                        average(AsianOption.call(on.strike), on, times), BarrierType.UP_AND_OUT, barrier(on.strike));
            case PERIODS ->
                Strip.of(List.of(
                        average(AsianOption.call(on.strike), on, Arrays.copyOf(times, 2))
                                .withPayment(expiry),
                        average(AsianOption.call(on.strike), on, Arrays.copyOfRange(times, 2, 4))));
            case QUANTO, DAILY, AVERAGE_RATE ->
                average(AsianOption.call(struck(on.strike)), on, times)
                        .on(Objects.requireNonNullElse(basket, Basket.of("GOLD", 1))
                                .converted(conversion, "FX"));
            case OWN -> {
                PathContract own = PathContract.of(times, paths -> new Lookback(on, new double[paths]));
                yield basket == null
                        ? own
                        : on.isSeveral()
                                ? own.on(basket.underlying(0), basket.underlying(1))
                                : own.on(basket.underlying(0));
            }
        };
    }

    /**
     * What one path pays, given its fixings and each fixing as it was known or expected {@link #MIDWAY}. A geometric chooser decides on
     * the mean of the latter, which is so near the best rule that it loses under a tenth of the simulation's error.
     */
    double pays(double strike, double[] fixings, double[] expected) {
        return switch (this) {
            case ARITHMETIC, GEOMETRIC, HARMONIC -> Math.max(mean(fixings, 0, 4) - strike, 0);
            case FLOATING, GEOMETRIC_FLOATING, HARMONIC_FLOATING -> Math.max(mean(fixings, 0, 4) - fixings[3], 0);
            case AVERAGE_STRIKE, GEOMETRIC_AVERAGE_STRIKE, HARMONIC_AVERAGE_STRIKE ->
                Math.max(overStrikeMean(fixings), 0);
            case CHOOSER, GEOMETRIC_CHOOSER, HARMONIC_CHOOSER ->
                Math.max(Math.signum(mean(expected, 0, 4) - strike) * (mean(fixings, 0, 4) - strike), 0);
            case AVERAGE_STRIKE_CHOOSER -> Math.max(Math.signum(overStrikeMean(expected)) * overStrikeMean(fixings), 0);
            case EUROPEAN -> Math.max(strike - fixings[3], 0);
            case ASSET_OR_NOTHING -> fixings[3] > strike ? fixings[3] : 0;
            case CAPPED_FORWARD -> Math.min(fixings[3], MULTIPLIER * fixings[MIDWAY]);
            case SWAP -> mean(fixings, 0, 4) - strike / 2;
            case DIGITAL -> mean(fixings, 0, 4) < strike ? 1 : 0;
            case FLOATING_DIGITAL -> fixings[3] > mean(fixings, 0, 4) ? 1 : 0;
            case BARRIER ->
                Arrays.stream(fixings).anyMatch(price -> price >= barrier(strike))
                        ? 0
                        : Math.max(mean(fixings, 0, 4) - strike, 0);
            case PERIODS -> Math.max(mean(fixings, 0, 2) - strike, 0) + Math.max(mean(fixings, 2, 4) - strike, 0);
            case QUANTO, DAILY, AVERAGE_RATE -> throw new AssertionError(this);
            case OWN ->
                Math.max(Math.max(Math.max(fixings[0], fixings[1]), Math.max(fixings[2], fixings[3])) - strike, 0);
        };
    }

    /** The paths are drawn in the prices' own currency, so what is paid is changed back at the last rate, and forward again today. */
    double paysConverted(double strike, double[] fixings, double[] rates) {
        double average =
                switch (conversion) {
                    case QUANTO -> mean(fixings, 0, 4);
                    case DAILY ->
                        IntStream.range(0, 4)
                                        .mapToDouble(i -> fixings[i] * rates[i])
                                        .sum()
                                / 4;
                    case AVERAGE -> mean(fixings, 0, 4) * mean(rates, 0, 4);
                };
        return Math.max(average - struck(strike), 0) / rates[3] * Observed.FX.price(0);
    }

    private static double barrier(double strike) {
        return 1.3 * strike + 15;
    }

    private double struck(double strike) {
        return conversion == Conversion.QUANTO ? strike : strike * Observed.FX.price(0);
    }

    private AsianOption average(AsianOption.NeedsExpiry start, Observed on, double[] times) {
        AsianOption option = mean.applyTo(start.expiry(times[times.length - 1]).fixings(Fixings.at(times)));
        return on.basket == null ? option : option.on(on.basket);
    }

    private AsianOption averageStrike(Observed on, double[] times) {
        return average(AsianOption.call(STRIKE_MARGIN), on, Arrays.copyOfRange(times, 2, 4))
                .withStrikeFixings(Fixings.at(times[0], times[1]));
    }

    private double overStrikeMean(double[] prices) {
        return mean(prices, 2, 4) - mean(prices, 0, 2) - STRIKE_MARGIN;
    }

    private double mean(double[] prices, int from, int to) {
        double sum = 0;
        double product = 1;
        double inverses = 0;
        for (int i = from; i < to; i++) {
            sum += prices[i];
            product *= prices[i];
            inverses += 1 / prices[i];
        }
        return switch (mean) {
            case ARITHMETIC -> sum / (to - from);
            case GEOMETRIC -> Math.sqrt(to - from == 2 ? product : Math.sqrt(product));
            case HARMONIC -> (to - from) / inverses;
        };
    }
}
