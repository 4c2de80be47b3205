package dev.meanpath.validation;

import dev.meanpath.contract.Contract;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How often each Greek's 95% interval holds its true value, over many seeds.
 *
 * @param ofPrice the same for the price
 * @param percents for the five Greeks in order, then for each instrument's delta and vega
 * @param warned whether any run carried a warning
 */
public record GreekCoverage(double ofPrice, List<Double> percents, boolean warned) {
    private static final double NORMAL_QUANTILE = 1.959964;
    private static final int GREEKS = Greek.values().length;

    /** Uses the seeds from {@code firstSeed} on. The truth's own error is not allowed for, so it must be far smaller. */
    public static GreekCoverage of(
            Pricer pricer, Contract contract, Market market, Valuation truth, long firstSeed, int seeds) {
        return of(pricer, contract, market, values(truth), firstSeed, seeds);
    }

    /** The price, the five Greeks, and then each instrument's delta and vega. */
    static double[] values(Valuation run) {
        return DoubleStream.concat(
                        DoubleStream.of(run.price()), figures(run).stream().mapToDouble(Figure::value))
                .toArray();
    }

    /** The same against such {@link #values}. */
    static GreekCoverage of(
            Pricer pricer, Contract contract, Market market, double[] truth, long firstSeed, int seeds) {
        Pricer asked = pricer.threads(1).greeks(true).risks(truth.length > 1 + GREEKS);
        List<Valuation> runs = LongStream.range(firstSeed, firstSeed + seeds)
                .parallel()
                .mapToObj(seed -> asked.seed(seed).price(contract, market))
                .toList();

        List<List<Figure>> found = runs.stream().map(GreekCoverage::figures).toList();
        return new GreekCoverage(
                100.0
                        * runs.stream()
                                .filter(run -> run.confidenceInterval(0.95).contains(truth[0]))
                                .count()
                        / seeds,
                IntStream.range(0, truth.length - 1)
                        .mapToObj(i -> 100.0
                                * found.stream()
                                        .filter(run -> run.get(i).holds(truth[1 + i]))
                                        .count()
                                / seeds)
                        .toList(),
                runs.stream().anyMatch(run -> !run.warnings().isEmpty()));
    }

    /** The least coverage of any figure. */
    public double least() {
        return Collections.min(percents);
    }

    List<Double> ofGreeks() {
        return percents.subList(0, GREEKS);
    }

    List<Double> ofRisks() {
        return percents.subList(GREEKS, percents.size());
    }

    private static List<Figure> figures(Valuation run) {
        List<Figure> figures = new ArrayList<>();
        for (Greek greek : Greek.values()) {
            figures.add(new Figure(run.greek(greek), run.greekError(greek)));
        }
        for (Risk risk : run.risks()) {
            figures.add(new Figure(risk.delta(), risk.deltaError()));
            figures.add(new Figure(risk.vega(), risk.vegaError()));
        }
        return figures;
    }

    private record Figure(double value, double error) {
        boolean holds(double truth) {
            return Math.abs(value - truth) <= NORMAL_QUANTILE * error;
        }
    }
}
