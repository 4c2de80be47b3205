package dev.meanpath.bench;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import java.util.Locale;

/** The trade on which every figure is measured: an at-the-money arithmetic call for one year. */
public final class StandardTrade {
    public static final double SPOT = 100;
    public static final double STRIKE = 100;
    public static final double RATE = 0.05;
    public static final double VOL = 0.3;
    public static final int FIXINGS = 252;
    public static final Market MARKET = Market.blackScholes(SPOT, VOL).withRate(RATE);

    private StandardTrade() {}

    /** A method by its name on the command line. */
    public static Method method(String name) {
        return Method.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public static AsianOption option(int fixings) {
        return AsianOption.call(STRIKE).expiry(1).fixings(Fixings.even(fixings));
    }
}
