package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.run.Resolved;
import dev.meanpath.internal.run.Settings;
import dev.meanpath.internal.run.Simulation;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Risk;
import dev.meanpath.result.Valuation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks the table of models, underlyings and contracts that the docs show. */
class EveryCombinationTest {
    private static final Pricer AUTO = Pricer.auto().paths(1 << 16);
    private static final Pricer MC = Pricer.monteCarlo().paths(1 << 14);

    /** The share of a Greek by which a difference of prices may miss it for the size of its bump. */
    private static final double BUMP_BIAS = 2e-3;

    record Cell(Model model, Observed on, Product product) {
        /** All the reasons that there are to refuse it, in their messages' words. */
        List<String> refusals() {
            boolean curved = product.mean != Mean.ARITHMETIC;
            return Stream.of(
                            Map.entry(Observed.hasSmile(model) && on.isSeveral(), "does not price several underlyings"),
                            Map.entry(
                                    curved && model == Model.BACHELIER,
                                    "no meaning where Bachelier prices can be negative"),
                            Map.entry(
                                    model == Model.LOCAL_VOL && product == Product.GEOMETRIC_CHOOSER,
                                    "no formula tells a chooser"),
                            Map.entry(curved && on == Observed.SPREAD, "no meaning"),
                            Map.entry(
                                    product.conversion != null && on.basket == null,
                                    "the market has none of that name"),
                            Map.entry(
                                    product == Product.HARMONIC_CHOOSER
                                            || (product == Product.GEOMETRIC_CHOOSER && on.isSeveral()),
                                    "the choice turns on the expected average"))
                    .filter(Map.Entry::getKey)
                    .map(Map.Entry::getValue)
                    .toList();
        }

        Valuation price(Pricer pricer) {
            return price(pricer, Observed.Moved.NOT);
        }

        Valuation price(Pricer pricer, Observed.Moved by) {
            return pricer.price(product.contract(on, by.years()), on.market(model, by));
        }
    }

    static Stream<Arguments> markets() {
        return Stream.of(Model.values())
                .flatMap(model -> Stream.of(Observed.values()).map(on -> Arguments.of(model, on)));
    }

    static Stream<Cell> priced() {
        return cells().filter(cell -> cell.refusals().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("markets")
    @Tag("long")
    void everyMethodAgreesWithAPlainSimulationOrTheCellIsAListedRefusal(Model model, Observed on) {
        PlainPaths plain = null;
        for (Product product : Product.values()) {
            var cell = new Cell(model, on, product);
            if (!cell.refusals().isEmpty()) {
                assertThatThrownBy(() -> cell.price(AUTO), "%s", cell)
                        .isInstanceOf(InvalidInputException.class)
                        .message()
                        .containsAnyOf(cell.refusals().toArray(String[]::new));
                continue;
            }
            plain = plain == null ? new PlainPaths(model, on) : plain;
            PlainPaths.Estimate expected = plain.price(product);
            Valuation best = cell.price(AUTO);
            // A swap is the plain simulation's own control, so only rounding is left.
            assertAgree(
                    cell, best.price(), expected.price(), Math.hypot(best.standardError(), expected.error()), 1e-10);
            assertThat(best.standardError()).as("%s", cell).isLessThan(0.01 * best.price());
            for (Pricer pricer : List.of(
                    MC,
                    MC.method(Method.QMC),
                    MC.control(Control.NONE).antithetic(false),
                    MC.precision(Precision.SINGLE))) {
                Valuation other = cell.price(pricer.seed(2));
                assertAgree(
                        cell,
                        other.price(),
                        best.price(),
                        Math.hypot(best.standardError(), other.standardError()),
                        1e-7);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("priced")
    @Tag("long")
    void greeksAreTheSlopesOfThePriceAndRisksAddUpToThem(Cell cell) {
        Valuation value = cell.price(MC.risks(true));
        double vol = 0.005 * Observed.volUnit(cell.model);
        assertSlope(cell, value, Greek.DELTA, 1, by -> new Observed.Moved(by, 0, 0, 0));
        assertSlope(cell, value, Greek.VEGA, vol, by -> new Observed.Moved(0, by, 0, 0));
        assertSlope(cell, value, Greek.RHO, 0.01, by -> new Observed.Moved(0, 0, by, 0));
        assertSlope(cell, value, Greek.THETA, 0.01, by -> new Observed.Moved(0, 0, 0, by));
        List<Risk> risks = value.risks().stream()
                .filter(risk -> !risk.underlying().equals("FX"))
                .toList();
        assertThat(risks.stream().mapToDouble(Risk::delta).sum()).isCloseTo(value.greek(Greek.DELTA), within(1e-5));
        assertThat(risks.stream().mapToDouble(Risk::vega).sum()).isCloseTo(value.greek(Greek.VEGA), within(1e-4));
    }

    /** The two share no payoff, control or derivative, and their errors are far smaller than a plain simulation's. */
    @ParameterizedTest
    @MethodSource("priced")
    @Tag("long")
    void theGeneralEstimatorAgreesWithTheFastOnes(Cell cell) {
        Settings settings = new Settings().withPaths(1 << 14).withSeed(3).withRisks(true);
        ResultSlots general = simulate(cell, settings.forValidation(false, true));
        ResultSlots fast = simulate(cell, settings.withSeed(4));
        assertThat(general.slots()).isEqualTo(fast.slots());
        for (int slot = 0; slot < fast.slots(); slot++) {
            assertAgree(
                    cell + ", slot " + slot,
                    general.value(slot),
                    fast.value(slot),
                    Math.hypot(general.error(slot), fast.error(slot)),
                    1e-6);
        }
    }

    @Test
    @Tag("long")
    void aWorkspaceRemembersNothingFromOneCellToTheNext() {
        List<Cell> cells = new ArrayList<>(priced().toList());
        var kept = ValuationBuffer.create();
        var fresh = ValuationBuffer.create();
        var random = new Random(1);
        for (Pricer pricer : List.of(
                MC.paths(600).risks(true), AUTO.paths(600), MC.paths(600).method(Method.QMC))) {
            Collections.shuffle(cells, random);
            Workspace workspace = pricer.workspace();
            for (Cell cell : cells) {
                Contract contract = cell.product.contract(cell.on, 0);
                Market market = cell.on.market(cell.model, Observed.Moved.NOT);
                workspace.price(contract, market, kept);
                pricer.workspace().price(contract, market, fresh);
                assertThat(kept).as("%s", cell).isEqualTo(fresh);
            }
        }
    }

    @Test
    void theDocsShowTheTable() throws IOException {
        Map<String, String> labelsByRow = new LinkedHashMap<>();
        for (Product product : Product.values()) {
            String row = Stream.of(Observed.values())
                    .map(on -> modelsFor(on, product))
                    .collect(Collectors.joining(" | "));
            labelsByRow.merge(row, product.label, (first, second) -> first + "; " + second);
        }
        var table = new StringBuilder();
        labelsByRow.forEach((row, labels) -> table.append("| " + labels + " | " + row + " |\n"));
        String header = Stream.of(Observed.values())
                .map(on -> on.label)
                .collect(Collectors.joining(" | ", "| contract | ", " |\n"));
        assertThat(Files.readString(Path.of("../docs/trades.md")))
                .contains(header + "|---".repeat(1 + Observed.values().length) + "|\n" + table + "\n");
    }

    private static Stream<Cell> cells() {
        return Stream.of(Model.values())
                .flatMap(model -> Stream.of(Observed.values())
                        .flatMap(on -> Stream.of(Product.values()).map(product -> new Cell(model, on, product))));
    }

    private static String modelsFor(Observed on, Product product) {
        List<Model> models = priced().filter(cell -> cell.on == on && cell.product == product)
                .map(Cell::model)
                .toList();
        Map<Model, String> names = Map.of(
                Model.BLACK_SCHOLES, "Black-Scholes", Model.BACHELIER, "Bachelier", Model.LOCAL_VOL, "local vol");
        boolean most = 2 * models.size() > Model.values().length;
        String listed = Stream.of(Model.values())
                .filter(model -> models.contains(model) != most)
                .map(names::get)
                .collect(Collectors.joining(", "));
        return listed.isEmpty() ? most ? "all" : "none" : (most ? "all but " : "") + listed;
    }

    private static ResultSlots simulate(Cell cell, Settings settings) {
        var results = new ResultSlots[] {new ResultSlots()};
        Resolved trade = new Resolved()
                .layOut(cell.product.contract(cell.on, 0), cell.on.market(cell.model, Observed.Moved.NOT), settings);
        new Simulation(trade).run(settings, Scheme.GEOMETRIC, Simulation.OWN_STRIKE, results);
        return results[0];
    }

    /** Bumps share their draws, so their slope is about as noisy as the Greek. It is measured apart, from a few seeds. */
    private static void assertSlope(
            Cell cell, Valuation value, Greek greek, double step, DoubleFunction<Observed.Moved> moved) {
        var slopes = new StreamingStatistics();
        for (int seed = 10; seed < 26; seed++) {
            Pricer pricer = MC.paths(1 << 11).seed(seed);
            slopes.addValue((cell.price(pricer, moved.apply(step)).price()
                            - cell.price(pricer, moved.apply(-step)).price())
                    / (2 * step));
        }
        double error = Math.hypot(value.greekError(greek), slopes.getStandardDeviation() / Math.sqrt(slopes.getN()));
        assertAgree(
                cell + ", " + greek,
                value.greek(greek),
                slopes.getMean(),
                error,
                BUMP_BIAS * Math.max(Math.abs(slopes.getMean()), 0.1));
    }

    private static void assertAgree(Object what, double actual, double expected, double error, double allowance) {
        assertThat(actual).as("%s", what).isCloseTo(expected, within(Near.STANDARD_ERRORS * error + allowance));
    }
}
