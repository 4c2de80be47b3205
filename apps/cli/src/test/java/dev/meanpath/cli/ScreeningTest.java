package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.book.Book;
import dev.meanpath.book.DatedMarket;
import dev.meanpath.book.Table;
import dev.meanpath.book.ValueAtRisk;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One trade at a time, so that no other's allowance can hide a poor estimate. */
class ScreeningTest {
    private static final int CASES = 60;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theWorstAreExactAndTheRestAreWithinTheirErrors(boolean movesVols) {
        var random = new SplittableRandom(movesVols ? 1 : 2);
        int estimated = 0;
        for (int trial = 0; trial < CASES; trial++) {
            double largest = Math.exp(random.nextDouble(Math.log(0.01), Math.log(0.75)));
            Table moves = Table.of(IntStream.range(0, 60)
                    .mapToObj(i -> Map.of(
                            "scenario",
                            "s" + i,
                            "spot",
                            random.nextDouble(-largest, largest),
                            "vol",
                            movesVols ? random.nextDouble(-0.1, 0.3) * largest : 0))
                    .toList());
            Map<String, Object> trade = Map.of(
                    "type",
                    random.nextBoolean() ? "call" : "put",
                    "product",
                    trial % 5 == 0 ? "digital" : "",
                    "spot",
                    100,
                    "strike",
                    random.nextDouble(60, 150),
                    "vol",
                    random.nextDouble(0.1, 0.9),
                    "expiry",
                    random.nextDouble(0.05, 2),
                    "fixings",
                    random.nextInt(2, 30),
                    "quantity",
                    random.nextBoolean() ? 1 : -1);
            Book book = Book.of(
                            Table.of(List.of(trade)),
                            DatedMarket.of(LocalDate.of(2026, 1, 15)).withScenarios(moves))
                    .withThreads(1);
            Map<String, Double> full = book.price().changes();
            ValueAtRisk risk = book.valueAtRisk(0.95);
            assertThat(-risk.loss())
                    .as("%s", trade)
                    .isEqualTo(full.values().stream().sorted().toList().get(2), within(1e-25));
            for (String name : full.keySet()) {
                double miss = Math.abs(risk.changes().get(name) - full.get(name));
                assertThat(miss)
                        .as("%s up to %s", trade, largest)
                        .isLessThanOrEqualTo(risk.changeErrors().get(name));
                estimated += miss > 0 ? 1 : 0;
            }
        }
        assertThat(estimated).isGreaterThan(30 * CASES);
    }
}
