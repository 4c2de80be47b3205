package dev.meanpath.validation;

import dev.meanpath.book.output.Rounding;
import dev.meanpath.chart.Chart;
import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Each approximation's error over the grid, and where it is small enough to use. */
final class ApproximationStudy {
    private static final List<Method> METHODS =
            List.of(Method.LEVY, Method.CURRAN, Method.LOWER_BOUND, Method.UPPER_BOUND, Method.ROOT3);
    private static final double BASIS_POINT = GridPoint.SPOT * 1e-4;
    private static final Model MODEL = Model.BLACK_SCHOLES;

    private ApproximationStudy() {}

    static boolean write(Markdown page) {
        Map<GridPoint, double[]> errors = new LinkedHashMap<>();
        GridPoint.all().forEach(point -> errors.put(point, errors(point)));
        page.add("## Approximations")
                .add(
                        "The largest error over the same grid, in basis points of the spot (0.01 on a spot of 100), by each of its dimensions.");
        List<List<String>> rows = new ArrayList<>();
        Map<String, ToDoubleFunction<GridPoint>> dimensions = new LinkedHashMap<>();
        dimensions.put("vol", GridPoint::vol);
        dimensions.put("years", GridPoint::expiry);
        dimensions.put("fixings", GridPoint::fixings);
        dimensions.put("strike deviations", GridPoint::moneyness);
        dimensions.forEach((name, dimension) -> worstBy(errors, dimension)
                .forEach((value, worst) -> rows.add(Stream.concat(
                                Stream.of(name + " " + Rounding.text(value, 0)),
                                Arrays.stream(worst).mapToObj(error -> Rounding.text(error, error)))
                        .toList())));
        page.table(
                Stream.concat(Stream.of("where"), METHODS.stream().map(method -> "`" + method + "`"))
                        .toList(),
                rows);
        advice(page, worstBy(errors, GridPoint::totalVol));
        root3(page);
        double slack = 1e-9 * GridPoint.SPOT / BASIS_POINT;
        return errors.values().stream()
                .allMatch(row -> row[METHODS.indexOf(Method.LOWER_BOUND)] <= slack
                        && row[METHODS.indexOf(Method.UPPER_BOUND)] >= -slack);
    }

    private static double[] errors(GridPoint point) {
        ToDoubleFunction<Method> price = method -> Pricer.of(method)
                .price(point.option(MODEL), point.market(MODEL))
                .price();
        double exact = price.applyAsDouble(Method.EXACT);
        return METHODS.stream()
                .mapToDouble(method -> (price.applyAsDouble(method) - exact) / BASIS_POINT)
                .toArray();
    }

    private static NavigableMap<Double, double[]> worstBy(
            Map<GridPoint, double[]> errors, ToDoubleFunction<GridPoint> key) {
        NavigableMap<Double, double[]> worst = new TreeMap<>();
        errors.forEach((point, row) -> {
            double[] largest = worst.computeIfAbsent(key.applyAsDouble(point), unused -> new double[row.length]);
            Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(row[i])));
        });
        return worst;
    }

    private static void advice(Markdown page, NavigableMap<Double, double[]> byTotalVol) {
        Chart chart = new Chart("Largest error", "vol times root of expiry", "basis points of the spot")
                .logX()
                .logY();
        double[] totalVols =
                byTotalVol.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        List<List<String>> rows = new ArrayList<>();
        for (Method method : METHODS) {
            double[] worst = byTotalVol.values().stream()
                    .mapToDouble(row -> row[METHODS.indexOf(method)])
                    .toArray();
            chart.line(method.toString(), totalVols, worst);
            List<String> row = new ArrayList<>(List.of("`" + method + "`"));
            for (double limit : new double[] {0.1, 1, 10}) {
                int within = (int)
                        Arrays.stream(worst).takeWhile(error -> error <= limit).count();
                row.add(within == 0 ? "never" : Markdown.format("%.2f", totalVols[within - 1]));
            }
            rows.add(row);
        }
        page.chart("approximations", "Each approximation's largest error", chart)
                .add("### When to use which")
                .add("""
                        Errors grow with the vol times the root of the expiry. The table gives the largest such value on the grid
                        up to which a method always keeps within a limit. `curran` and `lower-bound` are the ones to use: they
                        cost a few times `levy` and are far closer. Use `levy` to match a system that quotes it, the two bounds
                        together for a guaranteed range, and `exact` past the values here.""")
                .table(List.of("method", "within 0.1 bp", "within 1 bp", "within 10 bp"), rows);
    }

    private static void root3(Markdown page) {
        List<List<String>> rows = new ArrayList<>();
        for (double carry : new double[] {0, 0.002, 0.01, 0.05}) {
            for (double vol : new double[] {0.1, 0.3, 0.8}) {
                Market market = Market.blackScholes(GridPoint.SPOT, vol)
                        .withRate(GridPoint.RATE)
                        .withDividend(GridPoint.RATE - carry);
                List<String> row = new ArrayList<>(
                        List.of(Markdown.format("%.1f%%", 100 * carry), Markdown.format("%.0f%%", 100 * vol)));
                for (Fixings fixings :
                        List.of(Fixings.even(12), Fixings.even(52), Fixings.even(252), Fixings.continuous())) {
                    row.add(root3Error(
                            AsianOption.call(GridPoint.SPOT).expiry(1).fixings(fixings), market));
                }
                row.add(root3Error(
                        AsianOption.call(GridPoint.SPOT * StrictMath.exp(2 * vol / Math.sqrt(3)))
                                .expiry(1)
                                .fixings(Fixings.continuous()),
                        market));
                rows.add(row);
            }
        }
        page.add("### When a European option at the vol over the root of three will do")
                .add("""
                        The rule is exact for a continuous Bachelier average with no carry. The table gives its error under
                        Black-Scholes as a share of the price, for a one-year call at the money and, last, two standard deviations out of
                        it. It is acceptable, to about 1%, only on a fresh average near the money, with daily or continuous
                        fixings and next to no carry: in practice, an option on a future. Carry spoils it because the European
                        option's forward grows twice as far as the average's; few fixings, because they leave more than a third
                        of the variance.""")
                .table(List.of("carry", "vol", "12 fixings", "52", "252", "continuous", "continuous, out"), rows);
    }

    private static String root3Error(AsianOption option, Market market) {
        return Markdown.format(
                "%+.1f%%",
                100
                        * (Pricer.of(Method.ROOT3).price(option, market).price()
                                        / Pricer.exact().price(option, market).price()
                                - 1));
    }
}
