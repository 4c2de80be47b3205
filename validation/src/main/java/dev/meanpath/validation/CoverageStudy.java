package dev.meanpath.validation;

import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Whether each estimator's 95% interval deserves its name. */
final class CoverageStudy {
    private static final int PATHS = 16_384;

    /** A tolerance this far below the error at that many paths makes a run decide for itself where to stop. */
    private static final double TIGHTER = 1.4;

    private CoverageStudy() {}

    static boolean write(Markdown page, int seeds) {
        page.add("## Coverage of the 95% interval").add("""
                        The percentage of %d runs, each with its own seed, whose interval holds the exact price of a one-year
                        call with 12 fixings. Strikes are 1.5 standard deviations of the average in or out of the money, or at it. A run
                        has 16,384 paths, or stops on a tolerance 1.4 times below their error. A cell passes from 93 to 97, or
                        with a `w`, which means that every run warned of its interval; one that fails is bold. Chance alone gives each figure a
                        standard deviation of %s.""".formatted(
                        seeds, Markdown.format("%.1f", 100 * Math.sqrt(0.95 * 0.05 / seeds))));
        boolean passed = table(page, Precision.DOUBLE, seeds);
        page.add("""
                The same in single precision. An `f` marks a cell whose noise is below the bound on the bias. Its error is
                raised to that bound, so it may cover more than 97, and a tolerance below the bound runs in double precision,
                marked `d`.""");
        passed &= table(page, Precision.SINGLE, seeds);
        return shortRuns(page, seeds) && passed;
    }

    /** The default's shortest runs, whose samples are too few for their skew to have washed out. */
    private static boolean shortRuns(Markdown page, int seeds) {
        page.add("""
                Short runs: `auto` at the default accuracy, on calls on a future at 70 that average from a later date, and
                on the standard trade to a stated error. The paths are those of seed 1.""");
        List<List<String>> rows = new ArrayList<>();
        boolean passed = true;
        for (ShortRun run : ShortRun.ALL) {
            Coverage coverage =
                    Coverage.of(run.pricer(), run.option(), run.market(), (long) rows.size() * seeds, seeds);
            passed &= coverage.isHonest();
            long paths = run.pricer().price(run.option(), run.market()).paths();
            rows.add(List.of(run.name(), Long.toString(paths), coverage.cell()));
        }
        page.table(List.of("trade", "paths", "coverage"), rows);
        return passed;
    }

    private static boolean table(Markdown page, Precision precision, int seeds) {
        Map<String, Pricer> estimators = NamedEstimators.on(Pricer.auto());
        estimators.put("auto", Pricer.auto());
        List<List<String>> rows = new ArrayList<>();
        long firstSeed = 0;
        boolean passed = true;
        for (Subject subject : subjects()) {
            for (boolean byTolerance : new boolean[] {false, true}) {
                List<String> row = new ArrayList<>(List.of(subject.name(), byTolerance ? "tolerance" : "paths"));
                for (Pricer estimator : estimators.values()) {
                    Valuation pilot = estimator.paths(PATHS).seed(-1).price(subject.option(), subject.market());
                    if (pilot.paths() == 0) {
                        row.add("");
                        continue;
                    }
                    Pricer pricer =
                            byTolerance ? estimator.tolerance(pilot.standardError() / TIGHTER) : estimator.paths(PATHS);
                    Coverage coverage = Coverage.of(
                            pricer.precision(precision), subject.option(), subject.market(), firstSeed, seeds);
                    firstSeed += seeds;
                    passed &= coverage.isHonest();
                    row.add(coverage.cell());
                }
                rows.add(row);
            }
        }
        page.table(
                Stream.concat(Stream.of("trade", "stops on"), estimators.keySet().stream())
                        .toList(),
                rows);
        return passed;
    }

    private record Subject(GridPoint point, Model model) {
        String name() {
            String side = point.moneyness() < 0 ? "in" : point.moneyness() > 0 ? "out" : "at";
            return Markdown.format("vol %.0f%%, ", 100 * point.vol())
                    + side
                    + (model == Model.BACHELIER ? ", Bachelier" : "");
        }

        AsianOption option() {
            return point.option(model);
        }

        Market market() {
            return point.market(model);
        }
    }

    private static List<Subject> subjects() {
        List<Subject> subjects = new ArrayList<>();
        for (double vol : new double[] {0.1, 0.8}) {
            DoubleStream.of(-1.5, 0, 1.5)
                    .forEach(moneyness ->
                            subjects.add(new Subject(new GridPoint(moneyness, vol, 1, 12), Model.BLACK_SCHOLES)));
        }
        DoubleStream.of(0, 1.5)
                .forEach(moneyness -> subjects.add(new Subject(new GridPoint(moneyness, 0.3, 1, 12), Model.BACHELIER)));
        return subjects;
    }
}
