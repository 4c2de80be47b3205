package dev.meanpath.validation;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import java.util.List;
import java.util.Locale;

/** A trade for which {@code auto} runs few paths. */
record ShortRun(String name, Pricer pricer, AsianOption option, Market market) {
    static final List<ShortRun> ALL = List.of(
            forwardStarting(21, 0.5, 0.35, 72),
            forwardStarting(21, 0.05, 0.25, 64),
            forwardStarting(21, 2, 0.5, 110),
            forwardStarting(5, 0.25, 0.35, 55),
            forwardStarting(2, 0.5, 0.35, 70),
            forwardStarting(63, 0.25, 0.3, 90),
            forwardStarting(252, 1, 0.5, 85),
            standard(3e-4),
            standard(1e-4),
            standard(7e-5));

    private static ShortRun forwardStarting(int days, double start, double vol, double strike) {
        return new ShortRun(
                String.format(
                        Locale.ROOT,
                        "%d daily fixings from %.2f years, vol %.0f%%, strike %.0f",
                        days,
                        start,
                        100 * vol,
                        strike),
                Pricer.auto(),
                AsianOption.call(strike)
                        .expiry(start + days / 252.0)
                        .fixings(Fixings.even(days).withStart(start)),
                Market.blackScholes(70, vol).withRate(0.04).withDividend(0.04));
    }

    private static ShortRun standard(double tolerance) {
        return new ShortRun(
                Markdown.format("252 fixings from now, vol 30%%, at the money, to %.0e", tolerance),
                Pricer.auto().tolerance(tolerance),
                AsianOption.call(100).expiry(1).fixings(Fixings.even(252)),
                Market.blackScholes(100, 0.3).withRate(0.05));
    }
}
