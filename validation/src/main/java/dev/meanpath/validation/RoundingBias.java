package dev.meanpath.validation;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.internal.run.Resolved;
import dev.meanpath.internal.run.Settings;
import dev.meanpath.internal.run.Simulation;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.market.Underlying;
import dev.meanpath.result.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stepping paths in floats does to a trade: its figures in single precision, less those in double precision on the
 * very same normals.
 *
 * @param price the price's difference, as a share of the trade's size
 * @param greeks the largest difference of a Greek, as a share of the error that single precision reports for it
 */
record RoundingBias(double price, double greeks) {
    /** The noise of the difference is then a small part of the bound. */
    private static final int PATHS = 1 << 15;

    /** Thirty deviations from the money a Greek is 1e-200 or so, and its digits mean nothing. */
    private static final double NEGLIGIBLE = 1e-20;

    record Subject(Contract contract, Market market) {}

    /**
     * Empty if the trade runs in double precision or needs no simulation. Empty too if a control is fitted to a rare event:
     * its coefficient then rests on a path or two, and the run warns that its price means little.
     */
    static Optional<RoundingBias> of(Subject subject, Scheme scheme) {
        ResultSlots floats = simulate(subject, scheme, false);
        int leftOut = ResultSlots.bit(Warning.DOUBLE_PRECISION_USED)
                | (scheme == Scheme.GEOMETRIC ? ResultSlots.bit(Warning.RARE_EVENT) : 0);
        if (floats.paths() == 0 || (floats.warnings() & leftOut) != 0) {
            return Optional.empty();
        }
        ResultSlots doubles = simulate(subject, scheme, true);
        double greeks = 0;
        for (int slot = ResultSlots.DELTA; slot < floats.slots(); slot++) {
            double difference = Math.abs(floats.value(slot) - doubles.value(slot));
            greeks = difference < NEGLIGIBLE ? greeks : Math.max(greeks, difference / floats.error(slot));
        }
        double price = floats.value(ResultSlots.PRICE) - doubles.value(ResultSlots.PRICE);
        return Optional.of(new RoundingBias(
                Math.abs(price) * FloatLimits.BIAS / Simulation.floatBound(subject.contract, subject.market), greeks));
    }

    RoundingBias orWorse(RoundingBias other) {
        return new RoundingBias(Math.max(price, other.price), Math.max(greeks, other.greeks));
    }

    static List<Subject> grid(Model model, Average average) {
        return GridPoint.all().stream()
                .map(point -> new Subject(point.option(model).withAverage(average), point.market(model)))
                .toList();
    }

    /** Trades at the limits of what single precision takes, and those whose rounding might all go one way. */
    static List<Subject> extremes(int... fixingCounts) {
        List<Subject> subjects = new ArrayList<>();
        for (int fixings : fixingCounts) {
            // Steps at each limit, and either side of where the polynomial changes.
            double widest = Math.min(FloatLimits.LARGEST_STEP, Math.sqrt(FloatLimits.LARGEST_VARIANCE / fixings));
            DoubleStream.of(
                            FloatLimits.SMALLEST_STEP * 1.01,
                            3e-4,
                            1e-3,
                            0.0299,
                            0.0301,
                            0.1199,
                            0.1201,
                            widest * 0.999)
                    .filter(step -> step < widest)
                    .forEach(step -> addStyles(subjects, fixings, step * Math.sqrt(fixings)));
        }
        for (double spot : new double[] {1e-9, 1e14}) {
            subjects.add(new Subject(
                    AsianOption.call(spot).expiry(1).fixings(Fixings.even(52)), Market.blackScholes(spot, 0.3)));
        }
        return subjects;
    }

    /** The reference books on several underlyings, and long strips at a small vol and a large one. */
    static List<Subject> baskets() {
        List<Subject> subjects = new ArrayList<>();
        Stream.of("underlyings", "published-baskets")
                .flatMap(name -> ReferenceTrade.book(name).stream())
                .forEach(row -> subjects.add(
                        new Subject(row.trade().contract(), row.trade().market())));
        AsianOption years = AsianOption.call(70).expiry(5).fixings(Fixings.even(1260));
        Market strips = Market.of(
                Model.BLACK_SCHOLES, List.of(strip("A", 1), strip("B", 1.4)), List.of(new Correlation("A", "B", 0.95)));
        for (Market market : List.of(strips.withVol(0.002), strips.withVol(0.45).withDecay(0.3))) {
            subjects.add(new Subject(years.on(Basket.of("A", 1)), market));
            subjects.add(new Subject(years.withStrike(0.02).on(Basket.of("A", 1).plus("B", -1)), market));
        }
        return subjects;
    }

    /** The reference book under stochastic vol and jumps, and many steps with a variance that is wild, and one that barely moves. */
    static List<Subject> smiles() {
        List<Subject> subjects = new ArrayList<>();
        ReferenceTrade.book("models")
                .forEach(row -> subjects.add(
                        new Subject(row.trade().contract(), row.trade().market())));
        AsianOption years = AsianOption.call(100).expiry(3).fixings(Fixings.even(756));
        subjects.add(new Subject(years, Market.heston(100, new StochasticVol(0.04, 0.09, 1, 1, -0.9))));
        subjects.add(new Subject(years, Market.heston(100, new StochasticVol(0.5, 0.4, 0.001, 1.2e-3, 0.5))));
        subjects.add(new Subject(years, Market.merton(100, 0.003, new Jumps.Merton(1, -0.1, 0.1))));
        return subjects;
    }

    private static Underlying strip(String name, double firstMonth) {
        return Underlying.futures(
                name,
                IntStream.range(0, 60)
                        .mapToDouble(month -> (firstMonth + month) / 12)
                        .toArray(),
                DoubleStream.generate(() -> 70).limit(60).toArray(),
                new double[60]);
    }

    /** With no carry the weights are nearly equal, and round alike. */
    private static void addStyles(List<Subject> subjects, int fixings, double vol) {
        Market future = Market.blackScholes(100, vol);
        Fixings even = Fixings.even(fixings);
        AsianOption call = AsianOption.call(100).expiry(1).fixings(even);
        subjects.add(new Subject(call, future));
        subjects.add(new Subject(call.withStrike(1), future));
        if (fixings < 1000) {
            subjects.add(new Subject(call.withStrike(100 * StrictMath.exp(2 * vol)), future));
            subjects.add(new Subject(AsianChooser.of(call, 0.5), future));
            subjects.add(new Subject(
                    AsianOption.floatingStrike(OptionType.PUT).expiry(1).fixings(even.withPast(3, 95)),
                    future.withRate(0.05)));
        }
    }

    private static ResultSlots simulate(Subject subject, Scheme scheme, boolean doubleSteps) {
        Settings settings = new Settings()
                .withSeed(1)
                .withPaths(PATHS)
                .withThreads(1)
                .withGreeks(true)
                .withSingle(true)
                .forValidation(doubleSteps, false);
        ResultSlots[] results = {new ResultSlots()};
        new Simulation(new Resolved().layOut(subject.contract, subject.market, settings))
                .run(settings, scheme, Simulation.OWN_STRIKE, results);
        return results[0];
    }
}
