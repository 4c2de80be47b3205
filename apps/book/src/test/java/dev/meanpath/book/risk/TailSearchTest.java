package dev.meanpath.book.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.trade.Scenario;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailSearchTest {
    private static final int COUNT = 1000;
    private static final List<Scenario> SCENARIOS = IntStream.range(0, COUNT)
            .mapToObj(i -> new Scenario("s" + i, List.of()))
            .toList();

    private final double[] truth =
            new SplittableRandom(1).doubles(COUNT, -100, 100).toArray();
    private final double[] misses =
            new SplittableRandom(2).doubles(COUNT, -5, 5).toArray();
    private int revalued;

    /** The second allowance is far too small, which the search has to find out. */
    @ParameterizedTest
    @ValueSource(doubles = {5, 0.001})
    void theWorstAreThoseOfAFullRevaluation(double allowance) {
        ValueAtRisk risk = TailSearch.run(SCENARIOS, 0.99, round -> totals(round, allowance));
        double[] worst = Arrays.stream(truth).sorted().limit(10).toArray();
        assertThat(risk.worst()).hasSize(10);
        assertThat(risk.loss()).isEqualTo(-worst[9]);
        assertThat(risk.expectedShortfall()).isCloseTo(-Arrays.stream(worst).sum() / 10, within(1e-12));
        assertThat(revalued).isLessThan(COUNT / 5);
        for (int i = 0; i < COUNT; i++) {
            assertThat(risk.changes().get("s" + i))
                    .isCloseTo(truth[i], within(risk.changeErrors().get("s" + i)));
        }
    }

    @Test
    void aTradeThatFailsOnlyInFullSendsEveryScenarioToAFullRevaluation() {
        ValueAtRisk risk = TailSearch.run(SCENARIOS, 0.99, round -> {
            Totals totals = totals(round, 5);
            if (!round.screens()) {
                totals.failures.put(3L, "late");
            }
            return totals;
        });
        assertThat(risk.failures()).containsExactly("late");
        assertThat(risk.changeErrors().values()).containsOnly(0.0);
    }

    @Test
    void sumsAreRoundedOnceInAnyOrderAndSplit() {
        var random = new SplittableRandom(3);
        double[] terms = random.doubles(2000, -1, 1)
                .map(x -> x * Math.pow(10, random.nextInt(-8, 30)))
                .toArray();
        double exact = Arrays.stream(terms)
                .mapToObj(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
        ExactSums[] parts = {new ExactSums(1), new ExactSums(1)};
        Arrays.stream(terms).sorted().forEach(term -> parts[random.nextInt(2)].add(0, term));
        parts[0].add(parts[1]);
        assertThat(parts[0].get(0)).isEqualTo(exact);
        assertThat(ExactSums.of(DoubleStream.of(1e30, 0.1, -1e30))).isEqualTo(0.1);
    }

    private Totals totals(Round round, double allowance) {
        Totals totals = round.emptyTotals();
        for (int i = 0; i < round.scenarios().size(); i++) {
            int scenario = round.scenarios().get(i);
            totals.changes.add(i, truth[scenario] + (round.screens() ? misses[scenario] : 0));
            totals.allowances.add(i, round.screens() ? allowance : 0);
            revalued += round.screens() ? 0 : 1;
        }
        return totals;
    }
}
