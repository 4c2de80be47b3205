package dev.meanpath.validation;

import dev.meanpath.chart.Chart;
import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The kernel against exact prices, over the grid. */
final class KernelStudy {
    private static final int PATHS = 1 << 17;
    private static final double LIMIT = 4.5;

    private record Subject(String name, Model model, Average average, Pricer pricer) {}

    private record Score(GridPoint point, double errors, boolean warned) {}

    private KernelStudy() {}

    static boolean write(Markdown page) {
        Pricer mc = Pricer.monteCarlo().paths(PATHS).threads(1);
        List<Subject> subjects = List.of(
                new Subject("arithmetic", Model.BLACK_SCHOLES, Average.ARITHMETIC, mc),
                new Subject("geometric", Model.BLACK_SCHOLES, Average.GEOMETRIC, mc),
                new Subject("Bachelier", Model.BACHELIER, Average.ARITHMETIC, mc),
                new Subject("conditional", Model.BLACK_SCHOLES, Average.ARITHMETIC, mc.control(Control.CONDITIONAL)),
                new Subject("qmc", Model.BLACK_SCHOLES, Average.ARITHMETIC, mc.method(Method.QMC)));
        Chart chart = new Chart("Simulated less exact price", "vol times root of expiry", "standard errors")
                .logX()
                .horizontal(0);
        List<List<String>> rows = new ArrayList<>();
        boolean passed = true;
        for (Subject subject : subjects) {
            List<Score> scores = scores(subject, 1000L * rows.size());
            List<Score> trusted = scores.stream().filter(score -> !score.warned).toList();
            double[] errors = trusted.stream().mapToDouble(Score::errors).toArray();
            double largest = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
            passed &= largest <= LIMIT;
            double offset = 1 + 0.03 * rows.size();
            chart.points(
                    subject.name,
                    trusted.stream()
                            .mapToDouble(score -> score.point.totalVol() * offset)
                            .toArray(),
                    errors);
            rows.add(List.of(
                    subject.name,
                    Integer.toString(trusted.size()),
                    Integer.toString(scores.size() - trusted.size()),
                    Markdown.format("%+.2f", Arrays.stream(errors).average().orElseThrow()),
                    Markdown.format(
                            "%.2f",
                            Math.sqrt(Arrays.stream(errors)
                                    .map(z -> z * z)
                                    .average()
                                    .orElseThrow())),
                    Markdown.format("%.2f", largest)));
        }
        page.add("## The kernel against exact prices")
                .add(GridPoint.DESCRIPTION)
                .add("""
                        Each trade gets 2^17 paths and its own seed. Differences are in standard errors, so an unbiased kernel
                        with honest errors has a mean near 0 and a root mean square near 1; the limit on any one is 4.5. The
                        first three rows are `mc` with its default control, the last two the other estimators on the
                        arithmetic average. Runs that warned are counted and left out.""")
                .table(List.of("run", "trades", "warned", "mean", "root mean square", "largest"), rows)
                .chart("kernel", "Each run's distance from the exact price", chart);
        return passed;
    }

    private static List<Score> scores(Subject subject, long firstSeed) {
        List<GridPoint> grid = GridPoint.all();
        return IntStream.range(0, grid.size())
                .parallel()
                .mapToObj(i -> {
                    AsianOption option = grid.get(i).option(subject.model).withAverage(subject.average);
                    Market market = grid.get(i).market(subject.model);
                    Valuation value = subject.pricer.seed(firstSeed + i).price(option, market);
                    double difference =
                            value.price() - Pricer.exact().price(option, market).price();
                    return new Score(
                            grid.get(i),
                            difference / value.standardError(),
                            !value.warnings().isEmpty());
                })
                .toList();
    }
}
