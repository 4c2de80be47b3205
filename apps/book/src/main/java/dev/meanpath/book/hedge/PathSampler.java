package dev.meanpath.book.hedge;

import dev.meanpath.book.trade.Contracts;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.process.MarketRule;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.run.ResolvedPart;
import dev.meanpath.market.Market;
import dev.meanpath.result.Kernel;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole paths of the price that a contract observes, for pictures and hedging, from the {@link Paths} that price it. One thread uses it. */
public final class PathSampler {
    private final PriceProcess process;
    private final Paths paths;
    private final long stream;
    private final Lanes lanes = new Lanes(Kernel.SCALAR);
    private final Draws draws = new Draws(lanes, Layout.FREE);

    /** The times rise from 0 or later. */
    public PathSampler(Contract contract, Market market, double[] times, long seed) {
        Part watching = Part.watching(Contracts.looks(contract).basket(), times, contract.payment());
        process = PriceProcess.of(watching.looks(), market, MarketRule.AT_THE_MONEY);
        var scenarios = new Scenarios(process, new ResultSlots());
        paths = ResolvedPart.pathsOf(watching, process, scenarios);
        stream = SplitMix.mix(seed);
        var rows = new RowAllocator();
        rows.startAt(Layout.FREE);
        paths.read();
        scenarios.choose(0, paths);
        paths.prepare(rows, new Family());
        paths.finish(false);
        paths.refine(Double.POSITIVE_INFINITY);
        lanes.reserve(rows.end());
        lanes.steps(true).reserve(Layout.FREE);
    }

    /** About the standard deviation of the log of a market's one price after these years; under Bachelier, of that price. */
    public static double deviation(Contract contract, Market market, double years) {
        var sampler = new PathSampler(contract, market, new double[] {years}, 0);
        PriceProcess prices = sampler.process;
        var sum = new SignedSum(prices);
        sum.read(prices);
        return Math.sqrt(prices.smile().isPresent() ? sampler.paths.typicalVariance(sum) : prices.varianceBy(years))
                * prices.loading(0);
    }

    /** The first so many independent paths, in blocks that are drawn as they are reached. Each has a price for each time. */
    public Stream<List<double[]>> blocks(int count) {
        return IntStream.range(0, (count + Layout.ROW - 1) / Layout.ROW)
                .mapToObj(block -> block(block, Math.min(count - block * Layout.ROW, Layout.ROW)));
    }

    private List<double[]> block(int block, int count) {
        double[][] prices = new double[count][process.steps()];
        draws.select(stream, block, paths.normals());
        paths.replay(draws, 0, this::add, prices);
        return List.of(prices);
    }

    private void add(double[][] prices, int node, int levels) {
        double units = process.instruments().units(process.instruments().at(node));
        double scale = paths.scale(process, node);
        double shift = process.isNormal() ? process.forward(node) : 0;
        for (int path = 0; path < prices.length; path++) {
            prices[path][node / process.width()] += units * (scale * lanes.get(levels + path) + shift);
        }
    }
}
