package dev.meanpath.validation;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.run.Simulation;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/**
 * How often an estimator's 95% interval holds the exact price, over many seeds.
 *
 * @param seeds the runs
 * @param covered those whose interval held the price
 * @param warned those that carried a warning about their interval
 * @param floored those whose error was the bound on single precision's bias
 * @param inDouble those that asked for single precision and ran in double
 * @param bias the mean of the prices less the exact one, over the root mean square of their standard errors
 */
public record Coverage(int seeds, long covered, long warned, long floored, long inDouble, double bias) {
    /** Uses the seeds from {@code firstSeed} on, so that separate studies can be independent. */
    public static Coverage of(Pricer pricer, Contract contract, Market market, long firstSeed, int seeds) {
        return of(
                pricer, contract, market, Pricer.exact().price(contract, market).price(), firstSeed, seeds);
    }

    /** The same for a trade that has no exact method, against a price that is known far better than any run knows it. */
    public static Coverage of(
            Pricer pricer, Contract contract, Market market, double exact, long firstSeed, int seeds) {
        double floor = Simulation.floatBound(contract, market);
        List<Valuation> runs = LongStream.range(firstSeed, firstSeed + seeds)
                .parallel()
                .mapToObj(seed -> pricer.threads(1).seed(seed).price(contract, market))
                .toList();
        ToLongFunction<Predicate<Valuation>> count =
                test -> runs.stream().filter(test).count();
        return new Coverage(
                seeds,
                count.applyAsLong(run -> run.confidenceInterval(0.95).contains(exact)),
                count.applyAsLong(run -> !Set.of(Warning.DOUBLE_PRECISION_USED).containsAll(run.warnings())),
                count.applyAsLong(run -> run.standardError() == floor),
                count.applyAsLong(run -> run.hasWarning(Warning.DOUBLE_PRECISION_USED)),
                runs.stream().mapToDouble(run -> run.price() - exact).sum()
                        / Math.sqrt(seeds
                                * runs.stream()
                                        .mapToDouble(run -> run.standardError() * run.standardError())
                                        .sum()));
    }

    public double percent() {
        return 100.0 * covered / seeds;
    }

    public boolean alwaysWarned() {
        return warned == seeds;
    }

    /** Covers in 93% to 97% of runs, or says that it may not. An error that was raised to a bound may cover more. */
    public boolean isHonest() {
        return alwaysWarned() || (percent() >= 93 && (percent() <= 97 || floored > 0));
    }

    /** As the report shows it. */
    String cell() {
        return Markdown.format(isHonest() ? "%.1f" : "**%.1f**", percent()) + marks();
    }

    String marks() {
        return (alwaysWarned() ? " w" : "") + (floored > 0 ? " f" : "") + (inDouble > 0 ? " d" : "");
    }
}
