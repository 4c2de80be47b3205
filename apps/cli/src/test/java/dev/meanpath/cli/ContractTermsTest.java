package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractTermsTest {
    private static final String DATED = " --valuation-date 2026-02-04 --fixings daily --rate 0.03 --format csv";
    private static final String ASSET = " --type call --spot 72 --strike 70 --vol 0.3";
    private static final String WTI = " --underlying WTI --type call --strike 60";
    private static final String FEBRUARY = " --start 2026-02-01 --expiry 2026-02-28";

    @TempDir
    private Path folder;

    private String history;
    private String market;

    /** On day n of the year the front contract settles at 70 + n / 10, the second 1 lower, and the exchange rate at 0.9 + n / 1000. */
    @BeforeEach
    void writeMarket() throws IOException {
        var prices = new StringBuilder("date,WTI,WTI 2,BRENT,USDEUR");
        for (int day = 1; day <= 35; day++) {
            prices.append(String.format(
                    Locale.ROOT,
                    "~%s,%.1f,%.1f,%.1f,%.3f",
                    LocalDate.ofYearDay(2026, day),
                    70 + day / 10.0,
                    69 + day / 10.0,
                    75 + day / 5.0,
                    0.9 + day / 1000.0));
        }
        history = " --history " + write("prices.csv", prices.toString()) + " --price-column WTI";
        market = " --market "
                + write(
                        "market.csv",
                        "underlying,expiry,price,vol,dividend,history~WTI,2026-02-20,73.5,0.35,,prices.csv~WTI,2026-03-20,72.5,0.33,,~WTI,2026-04-21,72,0.32,,"
                                + "~BRENT,2026-03-31,82,0.3,,prices.csv~USDEUR,,0.935,10%,0.04,prices.csv")
                + " --correlations "
                + write("pairs.csv", "first,second,correlation~WTI,BRENT,0.9~WTI,USDEUR,-0.3~BRENT,USDEUR,-0.3");
    }

    @Test
    void aSeasonedStripIsItsUnpaidPeriods() {
        String trade = "price --method exact" + DATED + ASSET + history;
        double sum = price(trade + " --start 2026-01-01 --expiry 2026-01-31 --payment 2026-02-06")
                + price(trade + FEBRUARY + " --payment 2026-03-06")
                + price(trade + " --start 2026-03-01 --expiry 2026-03-18 --payment 2026-03-25");
        Run strip = Run.of(trade
                + " --start 2025-11-01 --expiry 2026-03-18 --periods monthly --payment-days 5 --quantity 10 --explain");
        assertThat(strip.number("price")).isCloseTo(sum, within(1e-12));
        assertThat(strip.number("value")).isCloseTo(10 * sum, within(1e-10));
        assertThat(strip.err())
                .containsPattern("2026-01-01 +2026-01-31 +2026-02-06 +22 +22 ")
                .contains("2026-03-25")
                .doesNotContain("2025-12");
    }

    @Test
    void aStatedPastIsThatOfTheRunningPeriod() {
        String strip = "price --method exact --start 2026-01-01 --expiry 2026-03-31 --periods monthly" + DATED + ASSET;
        assertThat(price(strip + " --past-count 3 --past-average 73.4"))
                .isCloseTo(price(strip + history), within(1e-9));
        assertThat(Run.of(strip + " --past-count 3 --past-average 73.4 --payment-days 5")
                        .err())
                .contains("give a history");
    }

    @Test
    void periodsSplitListedFixingsAndEuropeanOptions() {
        String trade = "price --method exact --valuation-date 2026-02-04 --format csv" + ASSET;
        String strip = trade + " --start 2026-03-01 --expiry 2026-09-30 --periods quarterly";
        assertThat(Run.of(strip + " --fixing-times", "2026-03-10 2026-08-03").number("price"))
                .isCloseTo(
                        price(trade + " --product european --expiry 2026-03-10")
                                + price(trade + " --product european --expiry 2026-08-03"),
                        within(1e-8));
        assertThat(price(trade + " --product european --start 2026-05-01 --expiry 2026-05-31 --periods monthly"))
                .isEqualTo(price(trade + " --product european --expiry 2026-05-29"));
    }

    @Test
    void aPastTouchIsRememberedWhenTheAverageIsCertainToPay() {
        String plain = "price --type call --spot 72 --strike 1 --vol 0.3 --paths 4096" + DATED + FEBRUARY;
        String barrier = plain + " --barrier 73.5 --barrier-type up-and-";
        assertThat(price(barrier + "out" + history)).isZero();
        assertThat(price(barrier + "in" + history)).isEqualTo(price(plain + history));
        String stated = " --past-count 3 --past-average 73.4";
        assertThat(Run.of(barrier + "out" + stated).err()).contains("barrier_hit is missing");
        assertThat(price(barrier + "out --barrier-hit yes" + stated)).isZero();
        assertThat(price(barrier + "out --barrier-hit no" + stated)).isBetween(10.0, 60.0);
        assertThat(Run.of(barrier + "out --barrier-hit no" + history).err())
                .contains("barrier_hit", "2026-02-04 touched");
        assertThat(price(barrier + "out --product european" + history)).isZero();
    }

    @Test
    void aFixingTodayAtTheBarrierTouchesIt() {
        String trade = "price --format csv --greeks --paths 4096 --expiry 1 --barrier 72" + ASSET + " --barrier-type";
        Run out = Run.of(trade + " down-and-out --fixing-times", "0 0.5 1");
        assertThat(List.of(out.number("price"), out.number("delta"), out.number("std_error")))
                .containsOnly(0.0);
        assertThat(Run.of(trade + " down-and-out --fixing-times", "0.5 1").number("price"))
                .isPositive();
    }

    @Test
    void aDigitalThatIsDecidedPaysAllOrNothing() {
        String digital =
                "price --product digital --type call --spot 100 --surface ../../docs/samples/vols.csv --expiry 1 --format csv";
        assertThat(price(digital + " --fixings 12 --strike 0 --average geometric"))
                .isCloseTo(1, within(1e-12));
        assertThat(price(digital + " --fixings 1 --strike-style floating")).isZero();
        assertThat(price(digital + " --fixings 0 --past-count 3 --past-average 90 --strike 90"))
                .isZero();
        assertThat(price(digital + " --fixings 0 --past-count 3 --past-average 90.001 --strike 90"))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void pastRatesAndLaterContractsComeFromTheirHistories() {
        String swap =
                "price --product swap --underlying WTI --strike 0 --rate 0 --start 2026-02-02 --expiry 2026-02-03 --payment 2026-02-10"
                        + " --valuation-date 2026-02-04 --fixings daily --format csv" + market;
        assertThat(price(swap + " --fx USDEUR --conversion daily"))
                .isCloseTo((73.3 * 0.933 + 73.4 * 0.934) / 2, within(1e-12));
        assertThat(price(swap + " --fx USDEUR --conversion average")).isCloseTo(73.35 * 0.9335, within(1e-12));
        assertThat(price(swap + " --fx USDEUR --conversion quanto")).isCloseTo(73.35, within(1e-12));
        assertThat(price(swap + " --nearby 2")).isCloseTo(72.35, within(1e-12));
    }

    /** 16 February is a holiday in New York alone. */
    @Test
    void eachUnderlyingIsAveragedOverItsOwnDays() {
        String swap = "price --product swap --strike 0" + DATED + FEBRUARY + market;
        assertThat(Run.of(
                                swap,
                                "--underlying",
                                "BRENT WTI",
                                "--amounts",
                                "1 -1",
                                "--calendar",
                                "GBLO NYSE",
                                "--roll-days",
                                "0 1")
                        .number("price"))
                .isCloseTo(
                        price(swap + " --underlying BRENT --calendar GBLO")
                                - price(swap + " --underlying WTI --calendar NYSE --roll-days 1"),
                        within(1e-12));
    }

    @Test
    void aCalendarsNameMayStillHoldSpaces() throws IOException {
        String swap = "price --product swap --strike 0" + DATED + FEBRUARY + market;
        double expected =
                Run.of(swap, "--underlying", "BRENT WTI", "--calendar", "NYSE").number("price");
        for (String name : List.of(
                "GBLO + NYSE", write("my days.txt", "2026-02-16"), write("my days.txt", "2026-02-16") + "+GBLO")) {
            assertThat(Run.of(swap, "--underlying", "BRENT WTI", "--calendar", name)
                            .number("price"))
                    .isEqualTo(expected);
        }
    }

    @Test
    void theExchangeRateIsARiskAndMovesOnlyByName() throws IOException {
        Path risk = folder.resolve("risk.csv");
        Run run = Run.book(
                "product,underlying,strike,fx,conversion\nswap,WTI,0,USDEUR,daily",
                "--start 2026-03-01 --expiry 2026-03-15" + DATED + market + " --risk " + risk + " --scenarios "
                        + write("moves.csv", "scenario,underlying,spot~all,,10%~rate,USDEUR,10%"));
        assertThat(run.column("change").subList(1, 3))
                .allSatisfy(change ->
                        assertThat(Double.parseDouble(change)).isCloseTo(run.number("price") / 10, within(1e-9)));
        assertThat(Files.readAllLines(risk)).hasSize(3).last().asString().contains("USDEUR");
    }

    @Test
    void aStoredBooksOwnColumnsKeepTheirMeaning() {
        Run run = Run.book(
                "id,strike,periods,fx,conversion,nearby,barrier_type,barrier_hit\na,99,12,EURUSD,1.08,yes,none,1\nb,99,,,,,,\nc,99,montly,,,,,",
                Run.TRADE + " --method levy");
        assertThat(run.column("price")).containsOnly(run.column("price").get(1));
        assertThat(run.column("warning"))
                .containsExactly("", "", "periods was ignored, as it is not one of monthly, quarterly, yearly");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --periods monthly --payment 2026-03-05                       | payment        | periods is given too
            --periods weekly                                             | periods        | monthly, quarterly, yearly
            --periods monthly --product chooser --choose-at 2026-02-10   | periods        | a row for each
            --periods monthly --payment-days -1                          | payment_days   | from 0 to 250
            --barrier 80                                                 | barrier_type   | missing
            --barrier-type up-and-in                                     | barrier        | missing
            --barrier 80 --barrier-type up-and-in --product chooser --choose-at 2026-02-10 | barrier_type | takes no barrier
            --fx USDEUR                                                  | conversion     | missing
            --conversion daily                                           | fx             | missing
            --conversion daily --fx BRENT                                | fx             | spot asset
            --conversion daily --fx USDJPY                               | fx             | does not list it
            --nearby 0                                                   | nearby         | give 1
            --nearby 3                                                   | underlying     | at nearby 3
            """)
    void termsThatClashAreRefusedByName(String flags, String field, String remedy) {
        Run run = Run.of("price" + DATED + WTI + " --start 2026-02-05 --expiry 2026-02-28" + market + " " + flags);
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains(field + " is ", remedy);
    }

    @Test
    void theOtherCommandsTakeTheTermsOrSayWhyNot() {
        String trade = ASSET
                + " --valuation-date 2026-02-04 --fixings weekly --start 2026-03-01 --expiry 2026-04-30 --periods monthly --product digital";
        assertThat(Run.of("compare --format csv" + trade).column("method"))
                .contains("exact", "qmc")
                .doesNotContain("lower-bound");
        assertThat(Run.of("hedge" + trade).err()).contains("hedge cannot follow");
        Path page = folder.resolve("page.html");
        assertThat(Run.of("report" + trade + " --out " + page).status()).isZero();
        assertThat(page).content().contains("last period").doesNotContain("NaN");
    }

    private static double price(String line) {
        return Run.of(line).number("price");
    }

    private String write(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace('~', '\n')).toString();
    }
}
