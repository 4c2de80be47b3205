package dev.meanpath.bench;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import java.util.function.DoubleSupplier;

/**
 * Prices one trade of a desk's book several times with {@link Pricer#price}, on one thread: a call struck at 72 on a future
 * at 70, with daily fixings from half a year on. It uses only the released API, so that {@link Release} can run it.
 */
final class DeskTrade implements DoubleSupplier {
    private static final double START = 0.5;
    private static final Market MARKET =
            Market.blackScholes(70, 0.35).withRate(0.04).withDividend(0.04);

    private final Pricer pricer;
    private final AsianOption option;
    private final int calls;

    /** {@code name} is like {@code exact/21/price}; the last part may also be {@code greeks} or {@code forwards}. */
    DeskTrade(String name) {
        String[] parts = name.split("/", -1);
        int fixings = Integer.parseInt(parts[1]);
        pricer = Pricer.of(StandardTrade.method(parts[0]))
                .threads(1)
                .greeks(parts[2].equals("greeks"))
                .forwardDeltas(parts[2].equals("forwards"));
        option = AsianOption.call(72)
                .expiry(START + fixings / 252.0)
                .fixings(Fixings.even(fixings).withStart(START));
        calls = calls(name);
    }

    /** Enough for some milliseconds. */
    static int calls(String name) {
        return (name.startsWith("curran") ? 60_000 : 1500) / Integer.parseInt(name.split("/", -1)[1]);
    }

    @Override
    public double getAsDouble() {
        double sum = 0;
        for (int call = 0; call < calls; call++) {
            sum += pricer.price(option, MARKET).price();
        }
        return sum;
    }
}
