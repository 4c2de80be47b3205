package dev.meanpath.validation;

import dev.meanpath.chart.Markdown;
import dev.meanpath.internal.leg.Lewis;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The formulas against figures from elsewhere. */
final class ReferenceStudy {
    private static final String LEWIS = "Lewis 2002 Table I";

    private ReferenceStudy() {}

    static boolean write(Markdown page) {
        boolean passed = true;
        List<List<String>> rows = new ArrayList<>();
        for (String name : List.of("plain", "formulas", "contracts", "greeks")) {
            List<ReferenceTrade> book = ReferenceTrade.book(name);
            double worst =
                    largest(book, row -> (row.price(Pricer.exact()).price() - row.number("expected")) / row.scale());
            passed &= worst <= 1e-9;
            rows.add(List.of(name + ".csv", Integer.toString(book.size()), Markdown.format("%.1e", worst)));
        }
        page.add("## Exact prices against reference books")
                .add("""
                        The books and their sources, in `SOURCES.md`,
                        are resources of the `validation` module. Errors are shares of the spot, or under Bachelier of the vol; the limit is 1e-9.""")
                .table(List.of("book", "trades", "largest error"), rows);
        List<ReferenceTrade> published = ReferenceTrade.book("published");
        passed &= publishedFigures(page, published);
        lewis(
                page,
                published.stream()
                        .filter(row -> row.text("source").equals(LEWIS))
                        .toList());
        return passed;
    }

    private static boolean publishedFigures(Markdown page, List<ReferenceTrade> published) {
        ToDoubleFunction<ReferenceTrade> miss =
                row -> (row.trade().price().price() - row.number("expected")) / row.number("within");
        List<List<String>> rows = new ArrayList<>();
        published.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.text("source"), row.text("method")),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((key, group) -> rows.add(List.of(
                        key.get(0),
                        key.get(1),
                        Integer.toString(group.size()),
                        Markdown.format("%.2f", largest(group, miss)))));
        page.add("## Published figures")
                .add(
                        "The last column is the largest difference as a share of what the figure's digits allow; the limit is 1.")
                .table(List.of("source", "method", "figures", "largest difference"), rows);
        return largest(published, miss) <= 1;
    }

    private static void lewis(Markdown page, List<ReferenceTrade> figures) {
        Map<List<String>, List<String>> rows = new LinkedHashMap<>();
        for (ReferenceTrade figure : figures) {
            List<String> row = rows.computeIfAbsent(List.of(figure.text("rate"), figure.text("expiry")), key -> {
                double growth = figure.number("rate") * figure.number("expiry");
                double variance = figure.number("vol") * figure.number("vol") * figure.number("expiry");
                return new ArrayList<>(List.of(
                        key.get(0),
                        key.get(1),
                        "",
                        Markdown.format("%.9f", figure.price(Pricer.exact()).price()),
                        Lewis.call(growth, variance, 1).isPresent() ? "Proposition 3" : "recursion",
                        "",
                        Markdown.format(
                                "%.9f",
                                figure.price(Pricer.of(Method.LOWER_BOUND)).price())));
            });
            row.set(figure.text("method").equals("exact") ? 2 : 5, figure.text("expected"));
        }
        page.add("## Lewis's Table I")
                .add("""
                        A continuous call with spot and strike 2 and vol 50%. At a rate of 5% the paper prints its last two
                        bounds against 0.01 and 0.001 years; they belong to 0.001 and 0.0001.""")
                .table(
                        List.of("rate", "years", "Lewis, exact", "`exact`", "route", "Lewis, bound", "`lower-bound`"),
                        rows.values().stream()
                                .sorted(Comparator.comparing(row -> row.get(0)))
                                .toList());
    }

    private static double largest(List<ReferenceTrade> rows, ToDoubleFunction<ReferenceTrade> error) {
        return rows.stream().mapToDouble(error).map(Math::abs).max().orElseThrow();
    }
}
