package dev.meanpath.spark.internal;

import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.pricing.PartialValuation;
import dev.meanpath.pricing.SplitSimulation;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/** One trade's simulation, spread over the cluster by ranges of blocks. */
final class SplitRun {
    private SplitRun() {}

    /** Each task reads the row again, so that only text travels out and only a tally comes back. */
    static Valuation price(JavaSparkContext spark, Job job, TableRow row, Trade trade, int wanted) {
        SplitSimulation simulation = split(trade);
        long blocks = simulation.blocks();
        int tasks = (int) Math.min(wanted, blocks);
        List<Parcel<PartialValuation>> ranges = spark.parallelize(
                        new ArrayList<>(IntStream.range(0, tasks).boxed().toList()), tasks)
                .map(task -> split(job.rowPricer().trade(row)).run(blocks * task / tasks, blocks * (task + 1) / tasks))
                .map(Parcel::new)
                .collect();
        return simulation.finish(ranges.stream()
                .map(Parcel::open)
                .reduce(PartialValuation::merge)
                .orElseThrow());
    }

    private static SplitSimulation split(Trade trade) {
        return trade.pricer().split(trade.contract(), trade.market());
    }
}
