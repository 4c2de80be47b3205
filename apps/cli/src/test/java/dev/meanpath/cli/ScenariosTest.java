package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenarios by contract, and from a history. */
class ScenariosTest {
    private static final String MARKET = """
            underlying,expiry,price,vol
            WTI,2025-12-19,1,0.5
            WTI,2026-01-20,%s,0.5
            WTI,2026-02-20,%s,%s
            WTI,2026-03-20,%s,0.375
            BRENT,2026-03-31,%s,0.25
            """;
    private static final String BOOK = """
            underlying,amounts,strike,start,expiry,model,variance,long_variance,reversion,vol_of_vol,vol_correlation
            WTI,,64,2026-01-16,2026-03-13,,,,,,
            WTI,,64,2026-03-02,2026-03-13,,,,,,
            BRENT WTI,1 -1,10,2026-02-02,2026-02-27,,,,,,
            WTI,,64,2026-01-16,2026-02-27,heston,0.2,0.2,2,0.5,-0.3
            """;

    @TempDir
    Path folder;

    /** The expired contract is not counted, and the second trade does not read the first two that are. */
    @Test
    void aScenarioByContractGivesThePricesOfAMarketEditedByHand() throws IOException {
        Run shifted = book(MARKET.formatted(64, 64, 0.5, 64, 80), """
                scenario,underlying,nearby,expiry,spot,spot_add,vol
                twist,WTI,1,,-25%,,
                other,BRENT,,,,4,
                twist,wti,,2026-02-20,,-2,
                twist,WTI,3+,,0.125,,
                twist,,,,,1,
                vol,WTI,2,,,,0.25
                """);
        assertThat(shifted.column("scenario")).startsWith("base", "twist", "other", "vol");
        assertThat(shifted.err()).isEmpty();
        List<String> edited = List.of(
                MARKET.formatted(49, 63, 0.5, 73, 81),
                MARKET.formatted(64, 64, 0.5, 64, 84),
                MARKET.formatted(64, 64, 0.75, 64, 80));
        for (int scenario = 0; scenario < edited.size(); scenario++) {
            List<String> prices = book(edited.get(scenario), "scenario,spot\n").column("price");
            // Heston reads no vol from the market file.
            for (int trade = 0; trade < (scenario == 2 ? 3 : 4); trade++) {
                assertThat(shifted.column("price").get(4 * trade + 1 + scenario))
                        .isNotEmpty()
                        .isEqualTo(prices.get(trade));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,WTI,0,,1%|nearby is '0'",
                "a,WTI,,2026-02-19,1%|such as WTI's contract of",
                "a,WTI,1,2026-02-20,1%|keep one",
                "a,,,2026-02,1%|no such contract"
            })
    void aRowThatPicksNoContractIsRefused(String row, String message) throws IOException {
        Run run = book(MARKET.formatted(64, 64, 0.5, 64, 80), "scenario,underlying,nearby,expiry,spot\n" + row + "\n");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("line 2", message);
    }

    @Test
    void aRepeatedShiftAddsUpWithANoticeAndAnIgnoredColumnStaysIgnored() throws IOException {
        String flags = Run.TRADE + " --method levy --ignore-column nearby --scenarios "
                + file("s.csv", "scenario,spot_add,nearby\na,1,7\na,2,7\nA,3,\n");
        Run run = Run.book("quantity\n1\n", flags);
        assertThat(run.numbers("change").get(1))
                .isPositive()
                .isEqualTo(run.numbers("change").get(2));
        assertThat(run.err()).contains("scenario a shift the same thing", "'a' and 'A' are two scenarios");
    }

    @Test
    void aFileMayHoldAHundredThousand() throws IOException {
        String rows = IntStream.range(0, 100_000)
                .mapToObj(i -> "s" + i + "," + i / 10_000.0 + "\n")
                .collect(Collectors.joining("", "scenario,spot_add\n", ""));
        String line = "var " + file("b.csv", "quantity\n-2\n")
                + " --product swap --spot 100 --strike 100 --vol 0.3 --expiry 1 --fixings 2 --scenarios ";
        assertThat(Run.of(line + file("s.csv", rows)).number("var")).isCloseTo(2 * 9.9, within(1e-9));
        assertThat(Run.of(line + file("s.csv", rows + "more,1\n")).err()).contains("at most 100000");
    }

    /** February's contract ends on 20 January, and no contract's own price moves but on the last day. */
    @Test
    void aRollIsNoMove() throws IOException {
        String history = file(
                "h.csv",
                "Date;WTI;WTI 2;WTI 3\n16.01.2026;70,5;72;73\n20.01.2026;70,5;72;73\n21.01.2026;72;73;75\n22.01.2026;81;73;60\n");
        Run run = Run.of("scenarios " + history);
        assertThat(run.column("nearby")).startsWith("1", "2", "3", "4+", "1");
        assertThat(run.numbers("spot")).containsExactly(0d, 0d, 0d, 0d, 0d, 0d, 0d, 0d, 0.125, 0d, -0.2, -0.2);
        assertThat(run.err()).contains("rolls are taken out", "only 3 of the 250");
        assertThat(Run.of("scenarios --horizon 2 --window 1 --absolute " + history)
                        .numbers("spot_add"))
                .containsExactly(9d, 0d, 0d, 0d);
        assertThat(Run.of("scenarios --expiry-rule none --absolute " + history)
                        .numbers("spot_add")
                        .get(4))
                .isEqualTo(1.5);
        Run front = Run.of("scenarios --price-column WTI --expiry-rule CL " + history);
        assertThat(front.column("scenario")).containsExactly("2026-01-20", "2026-01-22");
        assertThat(front.err()).contains("follow a roll", "2026-01-21");
    }

    @Test
    void aMissingDayIsPassedOverAndAMissingContractInterpolated() throws IOException {
        Run run = Run.of("scenarios "
                + file("h.csv", "date,GOLD,X1,X3\n2026-01-07,12,22,26\n2026-01-06,11,,1\n2026-01-05,10,20,20\n")
                + " --absolute");
        assertThat(run.column("underlying")).containsExactly("GOLD", "X", "X", "X", "X");
        assertThat(run.column("nearby")).containsExactly("", "1", "2", "3", "4+");
        assertThat(run.numbers("spot_add")).containsExactly(2d, 2d, 4d, 6d, 6d);
        assertThat(run.err()).contains("lack a column's price", "2026-01-06", "rolls count as moves");
    }

    @Test
    void volumesAreNoPricesAndALongGapIsPointedOut() throws IOException {
        String history = file(
                "h.csv",
                "date,WTI Settle,Volume\n-,$/bbl,lots\n2026-01-05,10,7\n2026-01-06,10,8\n2026-01-07,10,9\n2026-02-02,15,1\n");
        Run run = Run.of("scenarios " + history);
        assertThat(run.column("underlying")).containsExactly("WTI", "WTI", "WTI");
        assertThat(run.err()).contains("gap of over a week", "2026-02-02");
        assertThat(Run.of("scenarios --underlying * " + history).column("underlying"))
                .containsOnly("");
    }

    @Test
    void movesAroundANegativePriceAreInPriceUnitsAndEveryMoveCanBeReadBack() throws IOException {
        Run run = Run.of("scenarios "
                + file(
                        "h.csv",
                        "Date,Open,Close\n2020-04-17,1,18\n2020-04-20,1,-37.1\n2020-04-21,1,8\n2020-04-22,1,20\n"));
        assertThat(run.out().lines().skip(1))
                .containsExactly("2020-04-20,,,,-55.1", "2020-04-21,,,,45.1", "2020-04-22,,,150%,");
        Run priced = Run.book(
                "quantity\n1\n",
                "--product swap --spot 100 --strike 90 --vol 0.3 --expiry 1 --fixings 2 --scenarios "
                        + file("s.csv", run.out()));
        assertThat(priced.numbers("change").stream().map(change -> Math.round(10 * change)))
                .containsExactly(0L, -551L, 451L, 1500L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--window 0|window is 0",
                "--horizon 5|no move over 5",
                "--expiry-rule XX|or none",
                "--underlying A|has several"
            })
    void badFlagsAreNamed(String flags, String message) throws IOException {
        Run run = Run.of("scenarios " + file("h.csv", "date,A,B\n2026-01-05,1,2\n2026-01-06,2,3\n") + " " + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private Run book(String market, String scenarios) throws IOException {
        return Run.book(
                BOOK,
                "--type call --valuation-date 2026-01-15 --fixings daily --decay 0.5 --paths 2048 --market "
                        + file("m.csv", market) + " --correlations "
                        + file("c.csv", "first,second,correlation\nWTI,BRENT,0.9\n") + " --scenarios "
                        + file("s.csv", scenarios));
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
