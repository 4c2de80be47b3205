package dev.meanpath.pricing;

import com.sun.management.ThreadMXBean;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.kernel.Kernels;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Drives every vector pass until it is compiled, which shows as the end of its allocation. */
final class WarmUp {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int CLEAN_ROUNDS = 20;

    /** Room for Flight Recorder's events, but not for one pass's boxed vectors. */
    private static final int CLEAN_BYTES = 1000;

    private WarmUp() {}

    static boolean run() {
        if (Kernels.vector() == null || !(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
            return false;
        }
        Market market = Market.blackScholes(100, 0.1);
        // One has short steps and one long.
        AsianOption[] options = {
            AsianOption.call(100).expiry(0.25).fixings(Fixings.even(14)),
            AsianOption.call(100).expiry(9).fixings(Fixings.even(6))
        };
        Pricer pricer = Pricer.monteCarlo().paths(4096);
        Workspace[] workspaces = {
            pricer.workspace(),
            pricer.greeks(true).workspace(),
            pricer.method(Method.QMC).greeks(true).workspace()
        };
        var result = ValuationBuffer.create();
        long started = System.nanoTime();
        int clean = 0;
        while (clean < CLEAN_ROUNDS && System.nanoTime() - started < PATIENCE.toNanos()) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (Workspace workspace : workspaces) {
                for (AsianOption option : options) {
                    workspace.price(option, market, result);
                }
            }
            clean = threads.getCurrentThreadAllocatedBytes() - before < CLEAN_BYTES ? clean + 1 : 0;
        }
        return clean == CLEAN_ROUNDS;
    }
}
