package dev.meanpath.validation;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A seeded trade on one to three underlyings. Its number picks the kind, so that any 27 in a row hold every kind. */
record RandomBasket(int number, AsianOption option, Market market) {
    static List<RandomBasket> first(int count) {
        return IntStream.range(0, count).mapToObj(RandomBasket::of).toList();
    }

    static RandomBasket of(int number) {
        var random = new SplittableRandom(number);
        int width = 1 + number % 3;
        boolean normal = width > 1 && number % 8 == 7;
        double expiry = random.nextDouble(0.2, 2);
        List<Underlying> underlyings = new ArrayList<>();
        List<Correlation> correlations = new ArrayList<>();
        double[] loadings = random.doubles(width, -0.3, 0.99).toArray();
        Basket basket = null;
        double value = 0;
        for (int i = 0; i < width; i++) {
            Underlying underlying = underlying("U" + i, random, expiry, normal, width > 1 && random.nextInt(3) == 0);
            double amount = (i > 0 && random.nextBoolean() ? -1 : 1) * random.nextDouble(0.5, 1.5);
            underlyings.add(underlying);
            basket = i == 0 ? Basket.of("U0", amount) : basket.plus("U" + i, amount);
            value += amount * underlying.price(0);
            for (int j = 0; j < i; j++) {
                correlations.add(new Correlation("U" + i, "U" + j, loadings[i] * loadings[j]));
            }
        }
        Market market = Market.of(normal ? Model.BACHELIER : Model.BLACK_SCHOLES, underlyings, correlations)
                .withRate(0.05)
                .withDecay(number % 5 == 0 ? 0 : 0.3);
        Fixings fixings = Fixings.even(random.nextInt(2, 12)).withStart(random.nextBoolean() ? 0 : expiry / 2);
        fixings = random.nextInt(3) == 0 ? fixings.withPast(2, 1.02 * value) : fixings;
        AsianOption option = option(number / 9 % 3, random, value, expiry, fixings);
        return new RandomBasket(
                number, Mean.values()[width == 1 ? number / 3 % 3 : 0].applyTo(option.on(basket)), market);
    }

    @Override
    public String toString() {
        return number + ": " + option;
    }

    private static AsianOption option(
            int style, SplittableRandom random, double value, double expiry, Fixings fixings) {
        OptionType type = random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
        double offset = random.nextDouble(-5, 5);
        AsianOption.NeedsExpiry terms = style == 2
                ? AsianOption.floatingStrike(type)
                : AsianOption.fixedStrike(type, offset + (style == 0 ? value : 0));
        AsianOption option = terms.expiry(expiry).fixings(fixings).withPayment(expiry + 0.1);
        return style == 1 ? option.withStrikeFixings(Fixings.at(0, 0.1 * expiry, 0.3 * expiry)) : option;
    }

    private static Underlying underlying(
            String name, SplittableRandom random, double expiry, boolean normal, boolean spot) {
        double price = random.nextDouble(60, 110);
        double vol = random.nextDouble(0.15, 0.45) * (normal ? price : 1);
        if (spot) {
            return Underlying.spot(name, price, vol, random.nextDouble(0.04));
        }
        int count = random.nextInt(2, 5);
        double lag = random.nextDouble(1, 1.5);
        return Underlying.futures(
                name,
                IntStream.range(0, count)
                        .mapToDouble(i -> expiry * (i + lag) / count)
                        .toArray(),
                IntStream.range(0, count).mapToDouble(i -> price - i).toArray(),
                IntStream.range(0, count).mapToDouble(i -> vol * (1 - 0.05 * i)).toArray());
    }
}
