package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.Book;
import dev.meanpath.book.BookResult;
import dev.meanpath.book.DatedMarket;
import dev.meanpath.book.Instrument;
import dev.meanpath.book.InstrumentRisk;
import dev.meanpath.book.Table;
import dev.meanpath.book.TradeResult;
import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.contract.OptionType;
import dev.meanpath.pricing.Pricer;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java API beside the command line. */
class BookApiTest {
    private static final String SAMPLES = "../../docs/samples/";
    private static final String FLAGS = SAMPLES + "oil-book.csv --market " + SAMPLES + "oil-market.csv --correlations "
            + SAMPLES + "oil-correlations.csv";
    private static final LocalDate TODAY = LocalDate.of(2026, 1, 15);
    private static final LocalDate MARCH = LocalDate.of(2026, 3, 20);
    private static final DatedMarket OIL =
            DatedMarket.of(TODAY, sample("oil-market.csv")).withCorrelations(sample("oil-correlations.csv"));

    @TempDir
    Path folder;

    @Test
    void valuesChangesAndRisksHaveTheBitsOfTheBookCommand() throws IOException {
        BookResult result = Book.of(sample("oil-book.csv"), OIL.withScenarios(sample("oil-scenarios.csv")))
                .withPricer(Pricer.auto().risks(true))
                .price();
        Run run = Run.of("book " + FLAGS + " --scenarios " + SAMPLES + "oil-scenarios.csv --risk-totals "
                + folder.resolve("totals.csv"));
        List<TradeResult> rows = result.trades().stream()
                .flatMap(trade -> Stream.concat(Stream.of(trade), trade.scenarios().stream()))
                .toList();
        assertThat(rows).extracting(TradeResult::value).isEqualTo(run.numbers("value"));
        assertThat(rows).extracting(TradeResult::change).isEqualTo(run.numbers("change"));
        Run totals = new Run(0, Files.readString(folder.resolve("totals.csv")), "");
        assertThat(result.risks()).extracting(InstrumentRisk::delta).isEqualTo(totals.numbers("delta"));
        assertThat(result.risks())
                .extracting(risk -> risk.instrument().expiry().orElseThrow().toString())
                .isEqualTo(totals.column("expiry"));
        assertThat(result.risks()).extracting(InstrumentRisk::instrument).contains(Instrument.future("WTI", MARCH));

        BookResult first = BookResult.of(result.trades().subList(0, 1));
        BookResult rest = BookResult.of(result.trades().subList(1, 3));
        assertThat(first.value() + rest.value()).isCloseTo(result.value(), within(1e-9));
        assertThat(first.changes().get("wti-up") + rest.changes().get("wti-up"))
                .isCloseTo(result.changes().get("wti-up"), within(1e-9));
    }

    @Test
    void valueAtRiskFromAHistoryHasTheBitsOfTheCommandsAndOfAFullRevaluation() throws IOException {
        Path moves = Files.writeString(
                folder.resolve("moves.csv"),
                Run.of("scenarios " + SAMPLES + "oil-history.csv --window 60").out());
        Run run = Run.of("var " + FLAGS + " --confidence 95% --scenarios " + moves);
        Book book = Book.of(
                        sample("oil-book.csv"),
                        OIL.withPastMoves(sample("oil-history.csv").with("window", 60)))
                .withThreads(1);
        ValueAtRisk risk = book.valueAtRisk(0.95);
        assertThat(List.of(risk.value(), risk.loss(), risk.expectedShortfall()))
                .containsExactly(run.number("value"), run.number("var"), run.number("expected_shortfall"));
        BookResult full = book.price();
        assertThat(risk.value()).isEqualTo(full.value());
        assertThat(-risk.loss())
                .isEqualTo(full.changes().values().stream().sorted().toList().get(2));
    }

    @Test
    void tradesAndMarketsComeFromCodeAndABadRowIsAFailure() {
        DatedMarket market = DatedMarket.of(
                TODAY, Table.of(List.of(Map.of("underlying", "WTI", "expiry", MARCH, "price", 69.125, "vol", 0.37))));
        Map<String, Object> good = Map.of(
                "id",
                "=a,\"b",
                "type",
                OptionType.PUT,
                "strike",
                70,
                "fixing_times",
                List.of(MARCH.minusDays(9), MARCH));
        Table trades = Table.of(List.of(good, Map.of("type", "call", "strike", "dear", "fixings", 4)))
                .with("underlying", "WTI")
                .with("expiry", MARCH);
        BookResult result = Book.of(trades, market).price();
        assertThat(result.trades().get(0).id()).isEqualTo("=a,\"b");
        assertThat(result.value())
                .isCloseTo(
                        Run.of(
                                        "price --format csv --type put --strike 70 --spot 69.125 --vol 0.37 --valuation-date 2026-01-15"
                                                + " --expiry 2026-03-20 --method exact --fixing-times",
                                        "2026-03-11 2026-03-20")
                                .number("price"),
                        within(4 * result.valueError() + 1e-7));
        assertThat(result.failures()).singleElement().satisfies(failed -> {
            assertThat(failed.failure().orElseThrow()).contains("line 3", "strike is 'dear'");
            assertThatThrownBy(failed::value)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("dear");
        });
    }

    @Test
    void noTradesAreWorthNothing() {
        BookResult result = Book.of(Table.of(List.of()), OIL).price();
        assertThat(result.trades()).isEmpty();
        assertThat(result.value()).isZero();
    }

    @Test
    void whatSpoilsTheWholeIsInvalidInput() {
        Book book = Book.of(sample("oil-book.csv"), OIL);
        assertThatThrownBy(() -> Book.of(sample("none.csv"), OIL))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> sample("oil-book.csv").with("calender", "NYSE"))
                .hasMessageContaining("flag is calender");
        assertThatThrownBy(() -> book.valueAtRisk(0.99)).hasMessageContaining("scenarios is missing");
        assertThatThrownBy(() -> book.valueAtRisk(Double.NaN)).hasMessageContaining("confidence");
        assertThatThrownBy(() -> book.withThreads(0)).hasMessageContaining("threads is 0");
    }

    @Test
    void anInterruptCancelsEvenIfTheRowsAreReady() {
        Book book = Book.of(sample("oil-book.csv"), OIL).withThreads(1);
        // One thread prices in order, and the listener hears nothing until the last row is done or slow.
        book.price();
        assertThatThrownBy(() -> book.price(result -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anInterruptCancels() {
        Book book = Book.of(sample("oil-book.csv"), OIL);
        Thread.currentThread().interrupt();
        assertThatThrownBy(book::price).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Book.class,
                BookResult.class,
                DatedMarket.class,
                Instrument.class,
                InstrumentRisk.class,
                Table.class,
                TradeResult.class,
                ValueAtRisk.class
            })
    void theApiShowsNoTypeThatIsNotApi(Class<?> type) {
        assertThat(Stream.of(type.getDeclaredMethods()).filter(method -> Modifier.isPublic(method.getModifiers())))
                .isNotEmpty()
                .noneMatch(method ->
                        method.toGenericString().matches(".*(\\.internal\\.|\\.book\\.[a-z]|\\b(org|com|de)\\.).*"));
    }

    private static Table sample(String name) {
        return Table.file(Path.of(SAMPLES + name));
    }
}
