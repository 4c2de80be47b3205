package dev.meanpath.validation.judge;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The exact price in lanes against {@link PlainRecursion}, on random trades. */
public final class JudgeStudy {
    private static final int TRADES = 2000;
    private static final int MOST_FIXINGS = 1000;
    private static final double LIMIT = 1e-9;

    private JudgeStudy() {}

    public static boolean write(Markdown page) {
        double[] errors = errors(TRADES, MOST_FIXINGS);
        page.add("## Exact prices against the plain recursion")
                .add("""
                        `exact` runs on the kernel's lanes. Its judge is the same recursion in plain scalar Java, on a finer grid,
                        which shares no pass with it. The trades are random: fixed and floating strikes, 2 to 1,000 fixings that
                        are even, late or clustered, uneven weights, and `σ²T` from 1e-6 to 30. Errors are shares of the spot;
                        the limit is 1e-9.""")
                .table(
                        List.of("trades", "median error", "largest error"),
                        List.of(List.of(
                                Integer.toString(TRADES),
                                Markdown.format("%.1e", errors[TRADES / 2]),
                                Markdown.format("%.1e", errors[TRADES - 1]))));
        return errors[TRADES - 1] <= LIMIT;
    }

    /** In rising order, as shares of the spot. */
    public static double[] errors(int trades, int mostFixings) {
        return IntStream.range(0, trades)
                .parallel()
                .mapToDouble(seed -> error(new SplittableRandom(seed), mostFixings))
                .sorted()
                .toArray();
    }

    private static double error(SplittableRandom random, int mostFixings) {
        double variance = logUniform(random, 1e-6, 30);
        double expiry = logUniform(random, 0.4, 10);
        double deviation = Math.sqrt(variance);
        double[] times = times(random, (int) logUniform(random, 2, mostFixings + 1), expiry);
        Fixings fixings = Fixings.at(times);
        if (random.nextInt(4) == 0) {
            fixings = fixings.withWeights(DoubleStream.generate(() -> logUniform(random, 1e-6, 1))
                    .limit(times.length)
                    .toArray());
        }
        OptionType type = random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
        AsianOption.NeedsExpiry terms = random.nextInt(4) == 0
                ? AsianOption.floatingStrike(type)
                : AsianOption.fixedStrike(type, StrictMath.exp(random.nextDouble(-1, 1) * Math.min(deviation, 2)));
        AsianOption option = terms.expiry(1.001 * expiry).fixings(fixings);
        Market market = Market.blackScholes(1, Math.sqrt(variance / expiry))
                .withRate(random.nextDouble(-0.1, 0.1) * Math.min(deviation, 1));
        return Math.abs(Pricer.exact().price(option, market).price() - PlainRecursion.price(option, market));
    }

    private static double[] times(SplittableRandom random, int count, double expiry) {
        int shape = random.nextInt(3);
        return IntStream.rangeClosed(1, count)
                .mapToDouble(i -> switch (shape) {
                    case 0 -> (double) i / count;
                    case 1 -> 0.95 + 0.05 * i / count;
                    default -> 1e-3 + 0.999 * StrictMath.pow(random.nextDouble(), 5);
                })
                .map(share -> Math.min(share, 1) * expiry)
                .sorted()
                .distinct()
                .toArray();
    }

    private static double logUniform(SplittableRandom random, double least, double most) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }
}
