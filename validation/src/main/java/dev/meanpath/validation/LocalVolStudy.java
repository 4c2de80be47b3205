package dev.meanpath.validation;

import static dev.meanpath.validation.LocalVolModels.SPOT;

import dev.meanpath.chart.Markdown;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.market.Surface;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.validation.judge.DupireGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** Local vol: against models that are known, against a grid and against repricing, and how far it is from the market's rule. */
final class LocalVolStudy {
    private static final int PATHS = 32_768;
    private static final Pricer LONG_RUN = Pricer.of(Method.QMC).paths(1 << 22);
    private static final int GRID_CELLS = 600;

    /** In standard errors of one run. */
    private static final double LARGEST_BIAS = 0.2;

    private static final double MOST_ERRORS = 4.5;

    private static final List<Map.Entry<String, Fixings>> SCHEDULES = List.of(
            Map.entry("weekly for a year", Fixings.even(52)),
            Map.entry("quarterly for a year", Fixings.even(4)),
            Map.entry("daily in the twelfth month", Fixings.even(21).withStart(11.0 / 12)));

    private LocalVolStudy() {}

    static boolean write(Markdown page, int seeds) {
        page.add("## Local vol");
        boolean passed = coverage(page, seeds);
        passed &= againstGrid(page);
        passed &= greeks(page);
        againstRule(page);
        return passed;
    }

    static List<Subject> subjects() {
        AsianOption call = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));
        AsianOption put = AsianOption.put(85).expiry(1).fixings(Fixings.even(4));
        AsianOption late = call.withStrike(110).withFixings(Fixings.even(8).withStart(10.0 / 12));
        return List.of(
                LocalVolModels.displaced("displaced, monthly call at 100", call),
                LocalVolModels.displaced("displaced, call at 110 on the last two months", late),
                LocalVolModels.squareRoot("square root, monthly call at 100", call),
                LocalVolModels.squareRoot("square root, quarterly put at 85", put));
    }

    /** A Greek less the slope of the price, in their joint standard errors. */
    static double missOfGreek(Pricer pricer, AsianOption option, Market market, Greek greek) {
        Surface surface = market.surface().orElseThrow();
        // The prices share their draws, and these moves are half of the Greek's own.
        double move = greek == Greek.DELTA ? 0.25 : 0.004;
        DoubleFunction<Market> moved = by ->
                greek == Greek.DELTA ? market.withSpot(market.spot() + by) : market.withSurface(surface.plusVol(by));
        Pricer apart = pricer.seed(2);
        double slope = (apart.price(option, moved.apply(move)).price()
                        - apart.price(option, moved.apply(-move)).price())
                / (2 * move);
        Valuation own = pricer.greeks(true).price(option, market);
        return (own.greek(greek) - slope) / (Math.sqrt(2) * own.greekError(greek));
    }

    private static boolean coverage(Markdown page, int seeds) {
        var grid = new CoverageGrid(subjects(), PATHS, 0, seeds);
        page.add("""
                Two local vol models have averages that can be priced another way, so their surfaces were tabulated and given to
                `local-vol`. In the *displaced lognormal*, the price plus 60 has a vol of 12.5%, and `exact` prices the average. In the
                *square-root model*, the vol is 25% at the spot of 100 and goes as one over the root of the price, and a Laplace transform
                prices the average. This is the coverage of the 95% interval, on 32,768 paths or for `auto` at the default accuracy.
                An `f` marks runs whose error was raised to single precision's bound, which may then cover more.""");
        grid.table(page, Coverage::cell);
        double noise = 1 / Math.sqrt(seeds);
        page.add(Markdown.format(
                "The bias in the same runs, in standard errors of one run. Noise alone gives about %.2f, and the limit is %.1f plus three times that.",
                noise, LARGEST_BIAS));
        grid.table(page, coverage -> Markdown.format("%.2f", coverage.bias()));
        return grid.all(Coverage::isHonest)
                && grid.all(coverage -> Math.abs(coverage.bias()) <= LARGEST_BIAS + 3 * noise);
    }

    private static boolean againstGrid(Markdown page) {
        List<List<String>> rows = new ArrayList<>();
        boolean passed = true;
        for (double noise : new double[] {0, 0.003}) {
            Market market = LocalVolModels.noisy(noise);
            for (Map.Entry<String, Fixings> schedule : SCHEDULES) {
                List<String> row = new ArrayList<>(List.of(Markdown.format("%.1f", 100 * noise), schedule.getKey()));
                for (double strike : new double[] {85, 100, 115}) {
                    AsianOption call = AsianOption.call(strike).expiry(1).fixings(schedule.getValue());
                    Valuation own = Pricer.auto().price(call, market);
                    double miss = own.price()
                            - DupireGrid.call(
                                    market.surface().orElseThrow(),
                                    SPOT,
                                    strike,
                                    LocalVolModels.times(call),
                                    GRID_CELLS);
                    passed &= Math.abs(miss) <= MOST_ERRORS * own.standardError();
                    row.add(Markdown.format("%+.0f (%.0f)", 1e6 * miss / SPOT, 1e6 * own.standardError() / SPOT));
                }
                rows.add(row);
            }
        }
        page.add("""
                Noisy quotes make a spiky local vol, which no time steps follow exactly, so the standard error includes an estimate of
                their bias. Here `auto` prices calls on a fitted skew, with and without noise in its quotes. Each cell is its price less that of
                a fine grid in Dupire's model, and then its standard error, both in millionths of the spot. One vol point is worth
                up to 4,000 of them. The limit is 4.5 errors.""").table(List.of("noise, vol points", "fixings", "strike 85", "strike 100", "strike 115"), rows);
        return passed;
    }

    private static boolean greeks(Markdown page) {
        List<Subject> subjects = new ArrayList<>(subjects());
        subjects.add(new Subject(
                "noisy, monthly call at 100", subjects.get(0).option(), LocalVolModels.noisy(0.003), Double.NaN));
        List<List<String>> rows = new ArrayList<>();
        boolean passed = true;
        for (Subject subject : subjects) {
            List<String> row = new ArrayList<>(List.of(subject.name()));
            for (Greek greek : List.of(Greek.DELTA, Greek.VEGA)) {
                double miss = missOfGreek(LONG_RUN.paths(1 << 18), subject.option(), subject.market(), greek);
                passed &= Math.abs(miss) <= MOST_ERRORS;
                row.add(Markdown.format("%+.1f", miss));
            }
            rows.add(row);
        }
        page.add("""
                Each Greek less the slope from repricing on other draws, in standard errors, by `qmc` on 2^18 paths. The spot moves with
                each strike's vol held, and for vega the whole surface moves. The limit is 4.5.""").table(List.of("trade", "delta", "vega"), rows);
        return passed;
    }

    private static void againstRule(Markdown page) {
        Market index = ReferenceTrade.book("smile-trades").stream()
                .map(row -> row.trade().market())
                .flatMap(market -> market.underlying("INDEX").stream())
                .map(quoted -> Market.blackScholes(quoted.price(0), 0)
                        .withRate(0.03)
                        .withDividend(quoted.dividend())
                        .withSurface(quoted.surfaces().get(0)))
                .findFirst()
                .orElseThrow();
        List<List<String>> rows = new ArrayList<>();
        for (double years : new double[] {1.0 / 12, 0.25, 1, 2}) {
            rows.add(gaps(index, "from today", years, 0));
        }
        for (double years : new double[] {0.25, 1, 2}) {
            rows.add(gaps(index, "the last month", years, years - 1.0 / 12));
        }
        page.add("### When the market's rule will do")
                .add("""
                        The price under local vol less that under the market's rule, in vol points, on an equity index's skew. Each option has
                        24 fixings and is out of the money. Its strike lies so many standard deviations of the average from the spot.""")
                .table(List.of("average", "expiry, months", "−2", "−1", "0", "+1", "+2"), rows)
                .add("""
                        The rule will do where this is small beside the bid and ask: for a short average that starts late, which is nearly a
                        European option. An average from today has a steeper skew than the Europeans that the rule reads, so there the rule
                        underprices low strikes and overprices high ones. It takes no account of the skew at all in a spread or a floating strike.""");
    }

    private static List<String> gaps(Market market, String name, double expiry, double start) {
        List<String> row = new ArrayList<>(List.of(name, Markdown.format("%.0f", 12 * expiry)));
        double deviation =
                market.surface().orElseThrow().vol(expiry, market.spot()) * Math.sqrt(start + (expiry - start) / 3);
        for (int score = -2; score <= 2; score++) {
            double ratio = Math.exp(score * deviation);
            AsianOption option = AsianOption.fixedStrike(
                            LocalVolModels.outOfTheMoney(SPOT * ratio), market.spot() * ratio)
                    .expiry(expiry)
                    .fixings(Fixings.even(24).withStart(start));
            double local = LONG_RUN.paths(1 << 20)
                    .price(option, market.withLocalVol(true))
                    .price();
            double rule = Pricer.exact().price(option, market).price();
            double gap = Pricer.exact().impliedVol(option, market, local)
                    - Pricer.exact().impliedVol(option, market, rule);
            row.add(Markdown.format("%+.2f", 100 * gap));
        }
        return row;
    }
}
