package dev.meanpath.validation;

import dev.meanpath.calibration.SurfaceFit;
import dev.meanpath.calibration.VolQuote;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Surface;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.validation.judge.SquareRootModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Markets under local vol, with a spot of 100 and no rates. Two are models whose averages can be priced another way. */
final class LocalVolModels {
    static final double SPOT = 100;

    /** The price plus this is lognormal. */
    private static final double DISPLACEMENT = 60;

    private static final Market LOGNORMAL = Market.blackScholes(SPOT + DISPLACEMENT, 0.125);
    private static final SquareRootModel ROOT = new SquareRootModel(SPOT, 2.5);

    // So dense that interpolation moves no price by what a study could see.
    private static final int EXPIRIES = 48;
    private static final int STRIKES = 81;

    static final Market DISPLACED = quoting(
            0.2,
            (expiry, strike) -> Pricer.exact()
                    .price(EuropeanOption.of(outOfTheMoney(strike), strike + DISPLACEMENT, expiry), LOGNORMAL)
                    .price());
    static final Market SQUARE_ROOT = quoting(0.25, (expiry, strike) -> ROOT.timeValue(strike, expiry));

    private LocalVolModels() {}

    static Subject displaced(String name, AsianOption option) {
        AsianOption shifted = option.withStrike(option.strike().orElseThrow() + DISPLACEMENT);
        return new Subject(
                name,
                option,
                DISPLACED,
                Pricer.exact().price(shifted, LOGNORMAL).price());
    }

    /** The option is out of the money, or at it. */
    static Subject squareRoot(String name, AsianOption option) {
        return new Subject(
                name, option, SQUARE_ROOT, ROOT.timeValue(option.strike().orElseThrow(), times(option)));
    }

    /** A skew whose quotes, half a deviation apart, are each out by about this vol, as it is fitted. */
    static Market noisy(double noise) {
        var random = new Random(1);
        List<VolQuote> quotes = new ArrayList<>();
        for (double expiry : new double[] {0.04, 0.25, 0.5, 0.75, 1}) {
            for (int i = -6; i <= 5; i++) {
                double vol = 0.25 - 0.015 * i + 0.001 * i * i + noise * random.nextGaussian();
                quotes.add(new VolQuote(expiry, SPOT * Math.exp(0.125 * i * Math.sqrt(expiry)), SPOT, vol));
            }
        }
        return on(SurfaceFit.of(SPOT, quotes).surface());
    }

    static double[] times(AsianOption option) {
        return IntStream.range(0, option.fixings().count())
                .mapToDouble(option::fixingTime)
                .toArray();
    }

    static OptionType outOfTheMoney(double strike) {
        return strike < SPOT ? OptionType.PUT : OptionType.CALL;
    }

    /** The strikes reach five deviations, for a vol that falls with the price. */
    private static Market quoting(double vol, DoubleBinaryOperator timeValue) {
        double[] expiries = IntStream.rangeClosed(1, EXPIRIES)
                .mapToDouble(i -> (double) i / EXPIRIES)
                .toArray();
        double[][] strikes = new double[EXPIRIES][STRIKES];
        double[][] vols = new double[EXPIRIES][STRIKES];
        for (int i = 0; i < EXPIRIES; i++) {
            for (int j = 0; j < STRIKES; j++) {
                double strike = SPOT * Math.pow(1 + (5.0 * j / (STRIKES - 1) - 2.5) * vol * Math.sqrt(expiries[i]), 2);
                strikes[i][j] = strike;
                vols[i][j] = Pricer.exact()
                        .impliedVol(
                                EuropeanOption.of(outOfTheMoney(strike), strike, expiries[i]),
                                Market.blackScholes(SPOT, 0),
                                timeValue.applyAsDouble(expiries[i], strike));
            }
        }
        Curve forwards =
                Curve.of(expiries, Arrays.stream(expiries).map(any -> SPOT).toArray());
        return on(Surface.of(SPOT, forwards, strikes, vols));
    }

    private static Market on(Surface surface) {
        return Market.of(Model.LOCAL_VOL, SPOT, 0).withSurface(surface);
    }
}
