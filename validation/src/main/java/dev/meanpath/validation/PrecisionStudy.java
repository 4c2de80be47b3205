package dev.meanpath.validation;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.math.Normal;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Measures single precision's bias in its two parts, rounding and the coarser normals, against the stated bound. */
final class PrecisionStudy {
    private static final double STANDARD_PRICE = 7.9708432725;
    private static final long LONG_RUN = 1_000_000_000;

    private PrecisionStudy() {}

    static boolean write(Markdown page) {
        page.add("## Single precision").add(Markdown.format("""
                Single precision promises a bias within %.0e of a trade's [size](../precision.md#the-bias), which is about
                the spot. The bias has two parts, and each is measured as a share of that size.""", FloatLimits.BIAS));
        RoundingBias rounding = rounding(page);
        double total = rounding.price() + normals(page);
        Valuation value = Pricer.monteCarlo()
                .precision(Precision.SINGLE)
                .paths(LONG_RUN)
                .price(
                        AsianOption.call(100).expiry(1).fixings(Fixings.even(252)),
                        Market.blackScholes(100, 0.3).withRate(0.05));
        double errors = (value.price() - STANDARD_PRICE) / value.standardError();
        page.add(Markdown.format("The largest of each part add up to %.1e.", total)
                + Markdown.format(" End to end, 1e9 paths of the standard trade give %.6f", value.price())
                + Markdown.format(" with an error of %.1e, which is", value.standardError())
                + Markdown.format(" %+.2f errors from the exact " + STANDARD_PRICE + "; the limit is 4.5.", errors));
        return total <= FloatLimits.BIAS && rounding.greeks() <= 1 && Math.abs(errors) <= 4.5;
    }

    /**
     * The normals' share. Over many steps only their variance matters, and a price's slope in the total deviation is at
     * most the normal density's peak. On one step, their whole law does.
     */
    static double normalsBias(SingleNormals normals) {
        return Math.max(manyStepBias(normals), oneStepBias(normals));
    }

    private static RoundingBias rounding(Markdown page) {
        Map<String, List<RoundingBias.Subject>> groups = new LinkedHashMap<>();
        groups.put("grid, arithmetic", RoundingBias.grid(Model.BLACK_SCHOLES, Average.ARITHMETIC));
        groups.put("grid, geometric", RoundingBias.grid(Model.BLACK_SCHOLES, Average.GEOMETRIC));
        groups.put("grid, Bachelier", RoundingBias.grid(Model.BACHELIER, Average.ARITHMETIC));
        groups.put("extremes", RoundingBias.extremes(2, 9, 21, 260, 2520, 20_000));
        groups.put("several underlyings", RoundingBias.baskets());
        groups.put("stochastic vol and jumps", RoundingBias.smiles());
        Map<String, Scheme> schemes = new LinkedHashMap<>();
        schemes.put("antithetic", Scheme.UNCONTROLLED);
        schemes.put("geometric", Scheme.GEOMETRIC);
        schemes.put("conditional", Scheme.CONDITIONAL);
        schemes.put("qmc", Scheme.SOBOL);
        List<List<String>> rows = new ArrayList<>();
        var largest = new RoundingBias(0, 0);
        for (Map.Entry<String, List<RoundingBias.Subject>> group : groups.entrySet()) {
            for (Map.Entry<String, Scheme> scheme : schemes.entrySet()) {
                List<RoundingBias> biases = group.getValue().parallelStream()
                        .map(subject -> RoundingBias.of(subject, scheme.getValue()))
                        .flatMap(Optional::stream)
                        .toList();
                RoundingBias worst =
                        biases.stream().reduce(RoundingBias::orWorse).orElseThrow();
                largest = largest.orWorse(worst);
                rows.add(List.of(
                        group.getKey(),
                        scheme.getKey(),
                        biases.size() + " of " + group.getValue().size(),
                        Markdown.format("%.1e", worst.price()),
                        Markdown.format("%.2f", worst.greeks())));
            }
        }
        page.add("""
                        **Rounding.** Each trade is stepped in floats and in doubles on the very same normals, so that the difference
                        has almost no noise. The extremes have 2 to 20,000 fixings, steps at each limit and each change of polynomial,
                        strikes deep in and out of the money, choosers, floating strikes, and spots of 1e-9 and 1e14. Those on several
                        underlyings are the two reference books, and five-year strips read daily. Those with a smile are its
                        reference book, and three years of daily steps that are very large or very small. Left out are runs
                        that fit the geometric control to a rare event, and warn of it; the same trades count under the other estimators.
                        The last column is in units of the Greek's reported error at 32,768 paths; the limit is 1.""")
                .table(List.of("trades", "estimator", "counted", "largest difference in price", "in a Greek"), rows);
        return largest;
    }

    private static double normals(Markdown page) {
        var normals = new SingleNormals();
        page.add("""
                        **The normals.** Their law is worked out from every one of the 2^23 radii and from 4,096 angles. Over many steps
                        their variance is what counts, most at the largest total variance that single precision takes. On one step their
                        whole law does, so that bias is the largest over all strikes of a call or an asset-or-nothing, up to the largest
                        step.""")
                .table(
                        List.of("figure", "value"),
                        List.of(
                                List.of("largest normal", Markdown.format("%.2f", normals.largest())),
                                List.of(
                                        "relative error of the variance",
                                        Markdown.format("%.1e", normals.momentError(2))),
                                List.of("of the fourth moment", Markdown.format("%.1e", normals.momentError(4))),
                                List.of("bias over many steps", Markdown.format("%.1e", manyStepBias(normals))),
                                List.of("bias on one step", Markdown.format("%.1e", oneStepBias(normals)))));
        return normalsBias(normals);
    }

    /** The variance's error moves the deviation by half as much, and the mean of a price by half the total variance times it. */
    private static double manyStepBias(SingleNormals normals) {
        double variance = FloatLimits.LARGEST_VARIANCE;
        return normals.momentError(2) / 2 * (Normal.DENSITY_AT_ZERO * Math.sqrt(variance) + variance);
    }

    private static double oneStepBias(SingleNormals normals) {
        return normals.oneStepBias(0.001, 0.1, 0.3, FloatLimits.LARGEST_STEP);
    }
}
