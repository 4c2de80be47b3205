package dev.meanpath.book.hedge;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.contract.Contract;
import dev.meanpath.market.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** The distribution of a hedge's final profit over simulated paths. */
public final class SimulatedHedge {
    public static final List<String> COLUMNS =
            List.of("position", "runs", "mean", "std_error", "deviation", "p01", "p05", "median", "p95", "p99");

    private static final double TRADING_DAYS = 252;
    private static final int MOST_RUNS = 1_000_000;

    /** Runs times observations times fixings: some minutes of Curran's formula. */
    private static final double MOST_WORK = 1e10;

    /** A rebalance this close to a fixing, in years, is at that fixing. */
    private static final double SAME_TIME = 1e-9;

    private final Hedge hedge;
    private final double[] times;
    private final Set<Double> rebalances = new HashSet<>();

    /** Rebalances every {@code every} trading days, of which a year has 252. */
    public SimulatedHedge(Hedge hedge, int every) {
        this.hedge = hedge;
        Contract contract = hedge.trade().contract();
        NavigableSet<Double> grid = AgeingContract.events(contract);
        // A continuous average is observed daily, however seldom it is hedged.
        int stride = Contracts.isContinuous(contract) ? 1 : every;
        for (long day = 0; (double) day / TRADING_DAYS < contract.expiry() - SAME_TIME; day += stride) {
            double wanted = (double) day / TRADING_DAYS;
            Double near = grid.floor(wanted + SAME_TIME);
            double time = near != null && near >= wanted - SAME_TIME ? near : wanted;
            grid.add(time);
            if (day % every == 0) {
                rebalances.add(time);
            }
        }
        times = grid.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /**
     * Returns a row for the hedged position and one for the unhedged.
     *
     * @param world the market that moves the paths, which may differ from the one that prices the hedge
     */
    public List<List<Cell>> run(Market world, int runs, long seed, int threads, DoubleConsumer progress) {
        checkSize(runs);
        var sampler = new PathSampler(hedge.trade().contract(), world, times, seed);
        double[] hedged = new double[runs];
        double[] unhedged = new double[runs];
        var done = new AtomicInteger();
        var pool = new ForkJoinPool(threads);
        try {
            sampler.blocks(runs).forEach(block -> {
                int first = done.get();
                pool.submit(() -> IntStream.range(0, block.size()).parallel().forEach(path -> {
                            List<Hedge.Step> steps =
                                    hedge.follow(times, block.get(path), i -> rebalances.contains(times[i]), false);
                            hedged[first + path] = steps.get(times.length - 1).hedged();
                            unhedged[first + path] = steps.get(times.length - 1).unhedged();
                            progress.accept((double) done.incrementAndGet() / runs);
                        }))
                        .join();
            });
        } finally {
            pool.shutdownNow();
        }
        return List.of(summary("hedged", hedged), summary("unhedged", unhedged));
    }

    private void checkSize(int runs) {
        if (runs < 2 || runs > MOST_RUNS) {
            throw InvalidInputException.of("runs", runs, "give a count from 2 to " + MOST_RUNS);
        }
        if ((double) runs
                        * times.length
                        * AgeingContract.events(hedge.trade().contract()).size()
                > MOST_WORK) {
            throw InvalidInputException.of(
                    "runs", runs, "runs times days times fixings must be at most 1e10; use fewer");
        }
    }

    private static List<Cell> summary(String position, double[] profits) {
        Arrays.sort(profits);
        double mean = Arrays.stream(profits).average().orElseThrow();
        double deviation = Math.sqrt(
                Arrays.stream(profits).map(x -> (x - mean) * (x - mean)).sum() / (profits.length - 1));
        double error = deviation / Math.sqrt(profits.length);
        List<Cell> cells = new ArrayList<>(List.of(
                Cell.of(position),
                Cell.count(profits.length),
                Cell.of(mean, error),
                Cell.of(error, error),
                Cell.of(deviation, error)));
        for (double level : new double[] {0.01, 0.05, 0.5, 0.95, 0.99}) {
            cells.add(Cell.of(profits[(int) Math.round(level * (profits.length - 1))], error));
        }
        return cells;
    }
}
