package dev.meanpath.pricing;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.market.Market;

/**
 * Reprices on the calling thread into the caller's buffers, with the bits of {@link Pricer#price}. Once it has seen a
 * trade as large and the JVM is warm, a simulation allocates nothing; formulas do allocate. It is not thread-safe: make
 * one for each thread with {@link Pricer#workspace}.
 */
public final class Workspace {
    private final Engine engine;

    Workspace(Engine engine) {
        this.engine = engine;
    }

    /** Overwrites {@code result}, whose contents mean nothing if this throws. See {@link Pricer#price}. */
    public void price(Contract contract, Market market, ValuationBuffer result) {
        engine.price(contract, market, result);
    }

    /** Overwrites one of {@code results} for each strike. See {@link Pricer#priceStrikes}. */
    public void priceStrikes(AsianOption option, Market market, double[] strikes, ValuationBuffer[] results) {
        engine.priceStrikes(option, market, strikes, results);
    }
}
