package dev.meanpath.pricing;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import java.util.List;

/** Has every vector pass compiled, then runs each estimator so that the code around the passes is compiled too. */
final class WarmUp {
    /** Enough blocks for HotSpot's first compiler; the passes, not this code, take the time. */
    private static final int PATHS = 1 << 15;

    private WarmUp() {}

    static boolean run() {
        if (!Lanes.compileAll()) {
            return false;
        }
        AsianOption option = AsianOption.call(100).expiry(1).fixings(Fixings.even(40));
        Pricer mc = Pricer.monteCarlo().paths(PATHS).threads(1);
        for (Pricer pricer : List.of(mc, mc.greeks(true), mc.method(Method.QMC).greeks(true))) {
            pricer.price(option, Market.blackScholes(100, 0.1));
        }
        return true;
    }
}
