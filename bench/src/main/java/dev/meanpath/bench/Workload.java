package dev.meanpath.bench;

import dev.meanpath.contract.Contract;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;

/** Something to time. */
interface Workload {
    /** Runs once, and returns the nanoseconds for each of its units. */
    double run();

    /** Prices a trade so many times through a workspace. */
    static Workload repricing(Pricer pricer, Contract contract, Market market, int calls, double units) {
        Workspace workspace = pricer.workspace();
        ValuationBuffer result = ValuationBuffer.create();
        return timed(units, () -> {
            for (int call = 0; call < calls; call++) {
                workspace.price(contract, market, result);
            }
            Sink.value = result.price();
        });
    }

    /** Times a task that handles this many units. */
    static Workload timed(double units, Runnable task) {
        return () -> {
            long started = System.nanoTime();
            task.run();
            return (double) (System.nanoTime() - started) / units;
        };
    }
}
