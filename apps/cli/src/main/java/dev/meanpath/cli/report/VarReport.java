package dev.meanpath.cli.report;

import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Rounding;
import dev.meanpath.book.risk.Shares;
import dev.meanpath.chart.Chart;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The page of a value at risk. */
public final class VarReport {
    private static final int LEAST_SCENARIOS_SHOWN = 10;
    private static final int MOST_SCENARIOS_SHOWN = 100;
    private static final int MOST_TRADES_SHOWN = 1000;
    private static final int MOST_BINS = 60;

    private final ValueAtRisk risk;
    private final Page page;

    /** Every amount is shown to the same place: the sixth digit of the largest change. */
    private final int decimals;

    private VarReport(String book, ValueAtRisk risk) {
        this.risk = risk;
        page = new Page("Value at risk of " + book);
        double largest =
                risk.changes().values().stream().mapToDouble(Math::abs).max().orElse(0);
        decimals = largest == 0 ? 0 : (int) Math.max(5 - Math.floor(Math.log10(largest)), 0);
    }

    public static String of(String book, String scenarios, ValueAtRisk risk, Shares shares) {
        var report = new VarReport(book, risk);
        report.summary(scenarios);
        report.distribution();
        report.worst();
        report.shares(shares);
        return report.page.finish();
    }

    private void summary(String scenarios) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("value at risk", amount(risk.loss()));
        facts.put("expected shortfall", amount(risk.expectedShortfall()));
        facts.put("their pricing error", Rounding.text(risk.lossError(), risk.lossError()));
        facts.put(
                "confidence",
                BigDecimal.valueOf(risk.confidence()).movePointRight(2).toPlainString() + "%");
        facts.put("value of the book", amount(risk.value()));
        facts.put("its standard error", Rounding.text(risk.valueError(), risk.valueError()));
        facts.put("scenarios", risk.changes().size() + " from " + scenarios);
        page.facts(facts);
        page.paragraph(
                "The value at risk is the mildest loss in the worst "
                        + risk.worst().size() + " of the " + risk.changes().size()
                        + " scenarios, and the expected shortfall is the mean loss in them. Those scenarios were revalued in full.");
        if (!risk.failures().isEmpty()) {
            page.warning("No figure on this page includes the trades that failed: "
                    + risk.failures().size() + ".");
            risk.failures().forEach(failure -> page.warning("Trade " + failure));
        }
    }

    private void distribution() {
        double[] changes = risk.changes().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(changes).summaryStatistics();
        if (range.getMin() == range.getMax()) {
            page.section("Profit and loss", "Every scenario changes the value by " + amount(range.getMin()) + ".");
            return;
        }
        int bins = (int) Math.min(Math.ceil(2 * Math.sqrt(changes.length)), MOST_BINS);
        double width = (range.getMax() - range.getMin()) / bins;
        double[] counts = new double[bins];
        for (double change : changes) {
            counts[Math.min((int) ((change - range.getMin()) / width), bins - 1)]++;
        }
        double[] centres = IntStream.range(0, bins)
                .mapToDouble(bin -> range.getMin() + (bin + 0.5) * width)
                .toArray();
        double[] places =
                IntStream.rangeClosed(1, changes.length).asDoubleStream().toArray();
        page.section(
                "Profit and loss",
                "The book's change in value under each scenario. The dashed line is the value at risk.");
        page.charts(List.of(
                new Chart("Distribution", "change in value", "scenarios")
                        .bars(centres, counts)
                        .vertical(-risk.loss()),
                ordered(places, changes).horizontal(-risk.loss())));
    }

    /** More points than this would not show, so a long file is drawn by the extremes of each run of its scenarios. */
    private static Chart ordered(double[] places, double[] changes) {
        int run = (changes.length + 499) / 500;
        Comparator<Integer> order = Comparator.comparingDouble(i -> changes[i]);
        int[] shown = IntStream.iterate(0, first -> first < changes.length, first -> first + run)
                .flatMap(first -> {
                    List<Integer> members = IntStream.range(first, Math.min(first + run, changes.length))
                            .boxed()
                            .toList();
                    return IntStream.of(Collections.min(members, order), Collections.max(members, order))
                            .distinct();
                })
                .toArray();
        return new Chart("In the order of the file", "scenario", "change in value")
                .points(
                        "",
                        Arrays.stream(shown).mapToDouble(i -> places[i]).toArray(),
                        Arrays.stream(shown).mapToDouble(i -> changes[i]).toArray());
    }

    private void worst() {
        List<List<Cell>> rows = new ArrayList<>();
        risk.changes().entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(Math.min(Math.max(risk.worst().size(), LEAST_SCENARIOS_SHOWN), MOST_SCENARIOS_SHOWN))
                .forEachOrdered(scenario -> {
                    double error = risk.changeErrors().getOrDefault(scenario.getKey(), 0.0);
                    rows.add(List.of(
                            Cell.count(rows.size() + 1L),
                            Cell.of(scenario.getKey()),
                            Cell.of(amount(0 - scenario.getValue())),
                            Cell.of(error, error),
                            Cell.of(rows.size() < risk.worst().size() ? "yes" : "")));
                });
        page.section("The worst scenarios", "A gain is a negative loss.");
        page.table(List.of("rank", "scenario", "loss", "its error", "in the shortfall"), rows);
    }

    private void shares(Shares shares) {
        page.section(
                "The shortfall by contract",
                "Each trade's loss is divided among the contracts that it reads, by their deltas and vegas. A negative share is a hedge.");
        sharesTable(
                "contract",
                shares.byInstrument().entrySet().stream()
                        .map(share -> Map.entry(
                                share.getKey().equals(Shares.UNNAMED)
                                        ? "rates, and trades that name no underlying"
                                        : share.getKey().toString(),
                                share.getValue()))
                        .toList());
        List<Map.Entry<String, Double>> trades = new ArrayList<>(shares.byTrade());
        trades.sort(Comparator.comparingDouble(share -> -Math.abs(share.getValue())));
        if (trades.size() > MOST_TRADES_SHOWN) {
            List<Map.Entry<String, Double>> rest = trades.subList(MOST_TRADES_SHOWN - 1, trades.size());
            var sum = Map.entry(
                    "the other " + rest.size() + " trades",
                    rest.stream().mapToDouble(Map.Entry::getValue).sum());
            rest.clear();
            trades.add(sum);
        }
        page.section(
                "The shortfall by trade", "Each trade's mean loss in the worst scenarios, from the largest in size.");
        sharesTable("trade", trades);
        if (!risk.warnings().isEmpty()) {
            page.section(
                    "Warnings",
                    risk.warnings().size() > MOST_TRADES_SHOWN
                            ? "The first " + MOST_TRADES_SHOWN + " of them."
                            : "These trades are in the figures.");
            risk.warnings().stream().limit(MOST_TRADES_SHOWN).forEach(warning -> page.warning("Trade " + warning));
        }
    }

    private void sharesTable(String heading, List<Map.Entry<String, Double>> shares) {
        double whole = risk.expectedShortfall();
        page.table(
                List.of(heading, "mean loss", "share"),
                shares.stream()
                        .map(share -> List.of(
                                Cell.of(share.getKey()),
                                Cell.of(amount(share.getValue())),
                                Cell.of(whole == 0 ? "" : rounded(100 * share.getValue() / whole, 1) + "%")))
                        .toList());
    }

    private String amount(double amount) {
        return rounded(amount, decimals);
    }

    /** With no sign on a zero. */
    private static String rounded(double number, int places) {
        return String.format(
                Locale.ROOT, "%,." + places + "f", BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_EVEN));
    }
}
