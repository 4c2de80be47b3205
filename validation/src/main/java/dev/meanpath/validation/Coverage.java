package dev.meanpath.validation;

import dev.meanpath.contract.Contract;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How often an estimator's 95% interval holds the exact price, over many seeds.
 *
 * @param seeds the runs
 * @param covered those whose interval held the price
 * @param warned those that carried a warning
 */
public record Coverage(int seeds, int covered, int warned) {
    /** Uses the seeds from {@code firstSeed} on, so that separate studies can be independent. */
    public static Coverage of(Pricer pricer, Contract contract, Market market, long firstSeed, int seeds) {
        double exact = Pricer.exact().price(contract, market).price();
        List<Valuation> runs = LongStream.range(firstSeed, firstSeed + seeds)
                .parallel()
                .mapToObj(seed -> pricer.threads(1).seed(seed).price(contract, market))
                .toList();
        return new Coverage(
                seeds,
                (int) runs.stream()
                        .filter(run -> run.confidenceInterval(0.95).contains(exact))
                        .count(),
                (int) runs.stream().filter(run -> !run.warnings().isEmpty()).count());
    }

    public double percent() {
        return 100.0 * covered / seeds;
    }

    public boolean alwaysWarned() {
        return warned == seeds;
    }

    /** Covers in 93% to 97% of runs, or says that it may not. */
    public boolean isHonest() {
        return alwaysWarned() || (percent() >= 93 && percent() <= 97);
    }
}
