package dev.meanpath.pricing;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.run.Simulation;
import dev.meanpath.internal.run.Tally;
import dev.meanpath.market.Market;
import dev.meanpath.result.Valuation;
import java.util.function.Supplier;

/**
 * One simulation as numbered blocks. Run ranges of them on any threads or machines, merge the results, and finish: the
 * valuation has the bits of {@link Pricer#price}, however the blocks were shared out. Immutable and thread-safe.
 */
public final class SplitSimulation {
    private final Supplier<Engine> engines;
    private final Contract contract;
    private final Market market;
    private final long blocks;

    SplitSimulation(Supplier<Engine> engines, Contract contract, Market market) {
        this.engines = engines;
        this.contract = contract;
        this.market = market;
        blocks = engines.get().prepareRanges(contract, market, new Figures());
    }

    /** Returns the number of blocks: one for each 128 samples, or the 32 replicates of a Sobol run. */
    public long blocks() {
        return blocks;
    }

    /** Simulates the blocks from {@code from} up to but not including {@code to}. */
    public PartialValuation run(long from, long to) {
        if (from < 0 || to <= from || to > blocks) {
            throw InvalidInputException.of(
                    "blocks", from + " to " + to, "give a range, not empty, within 0 to " + blocks);
        }
        Engine engine = engines.get();
        engine.prepareRanges(contract, market, new Figures());
        Simulation simulation = engine.simulation();
        Tally tally = simulation.runRange(from, to);
        return new PartialValuation(tally, simulation.fingerprint(), simulation.ranVector());
    }

    /** Returns the valuation from a result that covers every block. Its kernel is scalar if any range's was. */
    public Valuation finish(PartialValuation whole) {
        var figures = new Figures();
        Engine engine = engines.get();
        engine.prepareRanges(contract, market, figures);
        Simulation simulation = engine.simulation();
        whole.requireFrom(simulation.fingerprint());
        if (whole.from() != 0 || whole.to() != blocks) {
            throw InvalidInputException.of(
                    "blocks", whole.from() + " to " + whole.to(), "merge all from 0 to " + blocks + " first");
        }
        simulation.readRange(whole.tally, whole.vector, figures.outputs);
        engine.vet(contract, market, figures);
        return figures;
    }
}
