package dev.meanpath.bench;

import dev.meanpath.book.output.Rounding;
import dev.meanpath.book.run.NamedEstimators;
import dev.meanpath.chart.Chart;
import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The report's sections on estimators, formulas and peers. */
final class MethodSections {
    private static final AsianOption OPTION = StandardTrade.option(StandardTrade.FIXINGS);
    private static final int CHECK_PATHS = 1 << 17;

    private final Results results;
    private final FamilyWorkloads families;
    private final double exact =
            Pricer.exact().price(OPTION, StandardTrade.MARKET).price();
    private boolean pricesAgree = true;

    MethodSections(Results results, FamilyWorkloads families) {
        this.families = families;
        this.results = results;
    }

    /** Returns whether every peer gave the right price. */
    boolean write(Markdown page) {
        estimators(page);
        if (!results.setups("accuracy").isEmpty()) {
            accuracy(page);
        }
        formulas(page);
        deskTrades(page);
        BasketWorkloads.write(page, results);
        page.add("## Peers");
        if (results.setups("peers").isEmpty()) {
            page.add("Not run with `--quick`.");
        } else {
            peers(page);
        }
        return pricesAgree;
    }

    private void estimators(Markdown page) {
        Function<String, Sample> time = results.first("estimators");
        Chart chart = new Chart("Error against time", "milliseconds", "standard error")
                .logX()
                .logY();
        List<List<String>> rows = new ArrayList<>();
        for (String name : NamedEstimators.on(Pricer.auto()).keySet()) {
            List<Sample> millis = Workloads.PATH_POWERS.stream()
                    .map(power -> time.apply("estimator/" + name + "/" + power).times(1e-6))
                    .toList();
            double[] errors = Workloads.PATH_POWERS.stream()
                    .mapToDouble(power -> Workloads.estimator(name, power)
                            .price(OPTION, StandardTrade.MARKET)
                            .standardError())
                    .toArray();
            chart.line(name, millis.stream().mapToDouble(Sample::mean).toArray(), errors);
            rows.add(List.of(
                    name,
                    millis.get(errors.length - 1).toString(),
                    Markdown.format("%.1e", errors[errors.length - 1])));
        }
        page.add("## Error against time")
                .add(
                        "Each [estimator](../simulation.md#estimators) on the standard trade. The table is for 2^17 paths.")
                .table(List.of("estimator", "milliseconds", "standard error"), rows)
                .chart("estimators", "Each estimator's standard error against its time", chart);
    }

    private void accuracy(Markdown page) {
        Function<String, Sample> time = results.first("accuracy");
        page.add("Run until the standard error is 1e-4, `mc` with the geometric control takes "
                + time.apply("accuracy/mc").times(1e-6) + " ms and `auto` "
                + time.apply("accuracy/auto").times(1e-6) + " ms: "
                + time.apply("accuracy/mc").over(time.apply("accuracy/auto")) + " times sooner.");
    }

    private void formulas(Markdown page) {
        Function<String, String> micros =
                results.first("methods").andThen(sample -> sample.times(1e-3).toString());
        List<List<String>> rows = new ArrayList<>();
        Workloads.FORMULAS.forEach(method -> rows.add(
                List.of("`" + method + "`", micros.apply("discrete/" + method), micros.apply("continuous/" + method))));
        rows.add(List.of("`exact`, vol 80%, by Lewis's formula", "", micros.apply("closed/lewis")));
        Stream.of("geometric", "bachelier", "european")
                .forEach(name -> rows.add(List.of("`exact`, " + name, micros.apply("closed/" + name), "")));
        page.add("## Formulas")
                .add("Microseconds for one warm `Pricer.price`.")
                .table(List.of("method", "252 fixings", "continuous"), rows);
    }

    private void deskTrades(Markdown page) {
        Function<String, Sample> time = results.first("trades");
        List<List<String>> rows = new ArrayList<>();
        for (String trade : Workloads.DESK_TRADES) {
            String name = "desk/" + trade + "/";
            Sample price = time.apply(name + "price");
            rows.add(List.of(
                    "`" + trade.replace("/", "`, "),
                    price.times(1e-3).toString(),
                    time.apply(name + "greeks").over(price).toString(),
                    time.apply(name + "forwards").over(price).toString(),
                    results.has("trades", "release/" + name + "price")
                            ? time.apply("release/" + name + "price")
                                    .over(price)
                                    .toString()
                            : ""));
        }
        page.add("## One trade of a book")
                .add("""
                        One warm `Pricer.price` of a call struck at 72 on a future at 70, vol 35%, with daily fixings that start in
                        half a year. A cost "in prices" is a multiple of the time for the price alone.""")
                .table(
                        List.of(
                                "method, fixings",
                                "microseconds",
                                "with five Greeks, in prices",
                                "with a delta to each forward, in prices",
                                "times as fast as the last release"),
                        rows);
        if (results.has("trades", "release/target/auto")) {
            page.add("On the standard trade, `auto` reaches a standard error of 1e-4 "
                    + time.apply("release/target/auto").over(time.apply("target/auto"))
                    + " times as soon as in the last release.");
        }
    }

    private void peers(Markdown page) {
        Valuation own = Pricer.monteCarlo().paths(CHECK_PATHS).price(OPTION, StandardTrade.MARKET);
        ScalarBaseline.Estimate baseline = new ScalarBaseline(StandardTrade.FIXINGS).price(CHECK_PATHS, 1);
        List<List<String>> rows = new ArrayList<>();
        rows.add(peer("Meanpath `mc`", "vector/252", new Peers.Run(own.price(), own.standardError(), CHECK_PATHS, 0)));
        Valuation single = Pricer.monteCarlo()
                .mirrors(2)
                .precision(Precision.SINGLE)
                .paths(CHECK_PATHS)
                .price(OPTION, StandardTrade.MARKET);
        rows.add(peer(
                "Meanpath `mc`, single",
                "single/vector/252",
                new Peers.Run(single.price(), single.standardError(), CHECK_PATHS, 0)));
        rows.add(peer(
                "scalar baseline",
                Workloads.YARDSTICK,
                new Peers.Run(baseline.price(), baseline.error(), CHECK_PATHS, 0)));
        for (String name : Peers.NAMES) {
            rows.add(
                    Peers.installed().contains(name)
                            ? peer(name, "peer/" + name, Peers.run(name))
                            : List.of(name, "not run", "", "", "", ""));
        }
        page.add("""
                        Other pricers on the standard trade. Each price must lie within 4.5 of its standard errors of the exact one, %s. A round of the peers takes
                        seconds, so Meanpath and the baseline run %d times untimed in each, to be warm.

                        - `c` and `c-single`: the kernel's own algorithm in C, in each precision, with `gcc %s`.
                        - `mkl` and `mkl-single`: Intel's oneMKL%s. It has antithetic pairs and the control variate, normals from SFMT by the inverse
                          distribution, and its vector `exp`. On other makers' processors it runs generic code, which is slower than its code for Intel's.
                        - `finmath`: finmath-lib 6.0.19 in double precision, with a fitted geometric control added; it has no
                          antithetic paths.
                        - `quantlib`: the system's QuantLib, with its antithetic paths and its geometric control.
                        - `quantlib-sobol`: the same with Sobol points and a bridge. QuantLib gives no error for it, so the error is
                          its price's change from half as many points.""".formatted(
                                Markdown.format("%.6f", exact),
                                Workloads.UNTIMED_RUNS,
                                Peers.C_FLAGS,
                                Peers.isBuilt("mkl") ? " " + Peers.mklVersion() : ""))
                .table(
                        List.of(
                                "pricer",
                                "ns a path-step",
                                "times Meanpath's in double",
                                "price",
                                "standard error",
                                "paths"),
                        rows);
        Function<String, Sample> time = results.first("peers");
        for (String name : List.of("c", "mkl")) {
            if (Peers.isBuilt(name)) {
                page.add(
                        "With families, Meanpath reaches a given error %s times sooner than `%s` in double precision, and %s times in single."
                                .formatted(
                                        time.apply("peer/" + name)
                                                .over(families.atEqualError(time.apply("family/STANDARD"))),
                                        name,
                                        time.apply("peer/" + name + "-single")
                                                .over(families.atEqualError(time.apply("single/family/STANDARD")))));
            }
        }
    }

    private List<String> peer(String name, String metric, Peers.Run run) {
        Function<String, Sample> time = results.first("peers");
        boolean agrees = Math.abs(run.price() - exact) <= 4.5 * run.error();
        pricesAgree &= agrees;
        return List.of(
                name,
                time.apply(metric).toString(),
                time.apply(metric).over(time.apply("vector/252")).toString(),
                Rounding.text(run.price(), run.error()) + (agrees ? "" : " **wrong**"),
                Markdown.format("%.1e", run.error()),
                Markdown.format("%.0f", run.paths()));
    }
}
