package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceFilesTest {
    private static final String PLAIN = "Date,Close\n" + Prices.rows("%s,%s");
    private static final String POLISH = "Data,Otwarcie,Zamkniecie\n" + Prices.rows("%s,%3$s,%2$s");
    private static final double[] EVERY_DAY = {
        106.31, 98.47, 99.71, 98.03, 96.7, 96.08, 90.43, 89.8, 87.5, 96.68, 97.33, 96.31, 95.5, 93.6, 90.69, 89.63,
        90.94, 90.29, 92.92, 92.36, 92.43
    };
    private static final String SEVEN_DAYS = IntStream.range(0, EVERY_DAY.length)
            .mapToObj(i -> LocalDate.of(2025, 3, 1 + i) + "," + EVERY_DAY[i] + "\n")
            .collect(Collectors.joining("", "Date,Close\n", ""));
    private static final String FILLED =
            PLAIN + "2025-03-15,70.9\n2025-03-16,70.9\n2025-03-22,71.75\n2025-03-23,71.75\n";
    private static final String FIXED = "--type call --strike 70 --rate 4% --start 2025-03-10 --expiry 2025-03-21"
            + " --fixings daily --payment 2025-03-25 --valuation-date 2025-03-24 --history ";

    @TempDir
    Path folder;

    static Stream<String> downloads() {
        return Stream.of(
                "Security,XX1 Comdty,\nStart Date,3/10/2025 0:00,\nPeriod,D,\nCurrency,USD,\n,,\nDate,PX_OPEN,PX_LAST\n"
                        + Prices.rows("%tm/%1$td/%1$tY,%3$s,%2$s"),
                "Period,D\nField,Close\nDates,PX_OPEN,PX_LAST\n" + Prices.rows("%s,%3$s,%2$s"),
                "Start Date,3/10/2025\nEnd Date,3/21/2025\nwhen,Latest,Open\n" + Prices.rows("%4$s,%2$s,%3$s"),
                "2025-03-21,99.5\nDate,Close\n" + Prices.rows("%s,%s"),
                "Price,Close,High\nTicker,XX=F,XX=F\nDate,,\n" + Prices.rows("%s,%s,%s"),
                "Date,Open,Close\n\n,USD,USD\n" + Prices.rows("%s,%3$s,%2$s"),
                "Period,,Value\n" + Prices.rows("%s,%3$s,%2$s"),
                "Date,2025-03-24\nVolume,Trade Date,Close\n" + Prices.rows("4572%6$s,%1$s,%2$s"),
                "WTI,spot,\nAdj Close,High,Date\n" + Prices.rows("%2$s,%3$s,%1$s"),
                ",open,close,ticker\n" + Prices.rows("%s,%3$s,%2$s,XX=F"),
                ",when,WTI\n" + Prices.rows("%6$s,%1$s,%2$s"),
                "time,open,close\n" + Prices.rows("%5$s,%3$s,%2$s"),
                "t;Open;Close (USD)\n" + Prices.rows("%5$s000;%3$s;%2$s").replace('.', ','),
                "Index\tXX.F.Open\tXX.F.Close\tXX.F.Adj.Close\n" + Prices.rows("%s 16:00:00 EDT\t%3$s\t%2$s\t%3$s"),
                "Expiry,As of,Volume,Adj Close\n" + Prices.rows("2025-06-20,%1$s,4572%6$s,%2$s"),
                Prices.rows("%s,%s"),
                Prices.rows("%4$s|%2$s"),
                Prices.rows("%2$s,%1$s"),
                "\uFF24\uFF41\uFF54\uFF45,Close\n"
                        + Prices.rows("%s,%s").replace('7', '\uFF17').replace('-', '\uFF0D'));
    }

    @ParameterizedTest
    @MethodSource("downloads")
    void tableIsFoundByWhatItHolds(String text) {
        Prices.assertTheirVol(vol(text, ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"#N/A N/A", "#N/A Invalid Security", "#VALUE!", "#DIV/0!", "n.a.", "ND", "<NA>", "\u2014", ".."})
    void markForNoValueIsADayWithoutAPrice(String mark) {
        Prices.assertTheirVol(vol(PLAIN.replace("Close\n", "Close\n2025-03-07," + mark + "\n"), ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2025-03-07,#####", "2025-03-07,about 70", "2O25-03-07,70", "2025-03-07,1,070"})
    void faultyFirstRowIsNoTitle(String row) {
        Run run = vol(row + "\n" + Prices.rows("%s,%s"), "");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("line 1");
    }

    @Test
    void endlessNotesCountTowardsTheLimit() {
        String file = "date,price\n2025-01-02,1\n2025-01-03,2\n2025-01-06,3\n" + "a note,\n".repeat(1_000_000);
        assertThat(Run.fed(file.getBytes(StandardCharsets.UTF_8), "vol -").err())
                .contains("more than 1000000 rows");
    }

    @Test
    void titleNeverPicksThePrices() {
        assertThat(vol("Period,D,\n" + Prices.rows("%s,%3$s,%2$s"), "").err())
                .contains("--price-column with one of 2, 3");
    }

    @Test
    void volumeNeverStandsInForUnreadablePrices() {
        assertThat(vol("Date,Close,Volume\n" + Prices.rows("%s,%s USD,%s"), "").err())
                .contains("not clear");
    }

    @Test
    void unclearColumnsAreListedAndChosenByNameOrNumber() {
        assertThat(vol(POLISH, "").err()).contains("--price-column with one of Otwarcie, Zamkniecie");
        Prices.assertTheirVol(vol(POLISH, "--price-column Zamkniecie"));
        Prices.assertTheirVol(vol(POLISH, "--price-column 3 --date-column 1"));
        assertThat(vol(POLISH, "--price-column 4").err()).contains("column 4", "Otwarcie, Zamkniecie");
        String twice = "From,To,Close\n" + Prices.rows("%7$s,%1$s,%2$s");
        assertThat(vol(twice, "").err()).contains("--date-column with one of From, To");
        Prices.assertTheirVol(vol(twice, "--date-column to"));
        assertThat(vol(twice, "--date-column Close").err()).contains("no column Close that holds dates");
    }

    @Test
    void tablesSideBySideKeepTheirOwnDates() {
        String text = "Date,PX_LAST,,Date,PX_LAST\n" + Prices.rows("%7$s,%3$s,,%1$s,%2$s");
        assertThat(vol(text, "").err()).contains("one of 2 (PX_LAST), 5 (PX_LAST)");
        Prices.assertTheirVol(vol(text, "--price-column 5"));
    }

    @Test
    void choiceIsAnnouncedOnlyIfThereWasOne() {
        assertThat(vol(PLAIN, "").err()).isEmpty();
        assertThat(vol("Date,Expiry,Open,Last\n" + Prices.rows("%s,2025-06-20,%3$s,%2$s"), "")
                        .err())
                .contains("prices are those in column Last", "dates are those in column Date");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%7$tm/%7$tY", "%7$tY-%7$tm", "%7$tYM%7$tm", "%7$tb %7$tY", "%7$tb-%7$ty", "%7$tY%7$tm"})
    void monthsCountTwelveToTheYear(String month) {
        String text = "Date,Close\n" + Prices.rows(month + ",%2$s");
        assertThat(vol(text, "").number("lognormal")).isCloseTo(0.049014051, within(1e-9));
        assertThat(vol(text, "").number("normal")).isCloseTo(3.488313824, within(1e-9));
        assertThat(vol(text, "--from 2024-02 --to 2024-06").number("observations"))
                .isEqualTo(5);
    }

    @Test
    void daysWithoutYearsAreNotTakenForMonths() {
        assertThat(vol("Date,Close\n" + Prices.rows("%tb-%1$td,%s"), "").err()).contains("line 3", "no year");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "Asia/Tokyo", "Europe/Berlin", "America/New_York"})
    void epochOfALocalMidnightKeepsItsDay(String zone) throws IOException {
        String text = IntStream.range(0, 10)
                .mapToObj(i -> Prices.DAYS.get(i).atStartOfDay(ZoneId.of(zone)).toEpochSecond() + "," + Prices.CLOSES[i]
                        + "\n")
                .collect(Collectors.joining());
        assertThat(Run.of("price --format csv " + FIXED + file(text)).number("price"))
                .isCloseTo(1.129876171, within(1e-9));
    }

    @Test
    void weekendMarketCountsEveryDay() throws IOException {
        Run vol = vol(SEVEN_DAYS, "");
        assertThat(vol.number("observations")).isEqualTo(21);
        assertThat(vol.number("lognormal")).isCloseTo(0.661848529, within(1e-9));
        assertThat(vol.number("normal")).isCloseTo(62.742908259, within(1e-9));
        assertThat(vol.err()).contains("weekends", "365");
        String call = "price --format csv --type call --strike 94 --vol 60% --start 2025-03-01 --expiry 2025-03-31"
                + " --fixings daily --valuation-date 2025-03-21 --method exact --history " + file(SEVEN_DAYS);
        Run allDays = Run.of(call + " --calendar all-days");
        assertThat(allDays.number("price")).isCloseTo(0.614736528, within(1e-8));
        assertThat(allDays.column("warning")).containsExactly("");
        assertThat(Run.of(call).column("warning").get(0)).contains("weekend prices", "all-days");
    }

    @Test
    void oneSaturdayMakesNoWeekendMarket() {
        assertThat(vol(PLAIN + "2025-03-15,71.3\n", "").err()).isEmpty();
    }

    @Test
    void weekendsThatRepeatFridayAreLeftOut() throws IOException {
        Run run = vol(FILLED, "");
        Prices.assertTheirVol(run);
        assertThat(run.err()).contains("repeat Friday");
        assertThat(Run.of("price --format csv " + FIXED + file(FILLED)).column("warning"))
                .containsExactly("");
    }

    @Test
    void tradeWithEveryFixingKnownNeedsNoSpotOrVol() throws IOException {
        Run run = Run.of("price --format csv --greeks " + FIXED + file(PLAIN));
        assertThat(run.number("price")).isCloseTo(1.129876171, within(1e-9));
        assertThat(List.of(run.number("delta"), run.number("vega"))).containsOnly(0.0);
        Path history = file(PLAIN);
        Path shifts = file("scenario,spot_add,vol\ndown,-500,-5%\n");
        assertThat(Run.book("id,type\na,call\n", FIXED + history + " --scenarios " + shifts)
                        .column("change"))
                .containsExactly("0.0", "0.0");
        assertThat(Run.of("price " + FIXED + history + " --valuation-date 2025-03-20")
                        .err())
                .contains("vol is missing");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "prices", ".csv"), text);
    }

    private static Run vol(String text, String flags) {
        return Run.fed(text.getBytes(StandardCharsets.UTF_8), ("vol - --format csv " + flags).strip());
    }
}
