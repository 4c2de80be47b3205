package dev.meanpath.book.dates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.book.csv.FileOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriceHistoryTest {
    private static final LocalDate THIRD = LocalDate.of(2025, 3, 3);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Price\n2025-03-03,1070.5\n2025-03-14,71",
                "Date,Open,High,Low,Close,Adj Close,Volume\n2025-03-03,1,2,3,1070.5,5,6\n2025-03-04,null,null,null,null,null,null\n2025-03-14,1,2,3,71,5,6",
                "Trade Date,Close,Settle\n03/14/2025,1,71\n03/03/2025,2,\"1,070.50\"\nTotal,3,1141.5",
                "Cushing, OK WTI Spot Price\nDate,2025-03-20\n\nDay,Dollars per Barrel\n\"Mar 3, 2025\",$1070.50\n\"Mar 14, 2025\",$71",
                "DATE;PRICE\r\n03.03.2025;1.070,5\r\n14.03.2025;71\r\n14.03.2025;71,0\r\n"
            })
    void filesAsTheyCome(String text) {
        PriceHistory history = read(text, "");
        assertThat(history.tradingDays(LocalDate.MIN, LocalDate.MAX, notice -> {}))
                .containsExactly(THIRD, THIRD.withDayOfMonth(14));
        assertThat(history.fixing(THIRD)).isEqualTo(1070.5);
    }

    @Test
    void flagPicksTheColumn() {
        assertThat(read("Date,Close,Adj Close\n2025-03-03,1,2", "adj_close").fixing(THIRD))
                .isEqualTo(2);
        assertThatThrownBy(() -> read("Date,Brent,WTI\n2025-03-03,1,2", ""))
                .hasMessageContaining("--price-column with one of Brent, WTI");
    }

    @Test
    void faultSpoilsOnlyItsOwnDay() {
        PriceHistory history = read("Date,Price\n2025-03-03,70\n2025-03-04,oops\n2025-03-05,1\n2025-03-05,2", "");
        assertThat(history.fixing(THIRD)).isEqualTo(70);
        assertThatThrownBy(() -> history.fixing(THIRD.plusDays(1)))
                .hasMessageContainingAll("2025-03-04", "line 3", "oops");
        assertThatThrownBy(() -> history.fixing(THIRD.plusDays(2))).hasMessageContaining("second, different price");
        assertThatThrownBy(() -> history.fixing(THIRD.plusDays(3)))
                .hasMessageContaining("no price for the fixing on 2025-03-06");
    }

    @Test
    void volIsTheAnnualisedSampleDeviation() {
        var vol = new HistoricalVol(
                read("Date,Price\n2025-01-31,1\n2025-02-28,2\n2025-03-31,1", ""),
                LocalDate.MIN,
                LocalDate.MAX,
                notice -> {});
        assertThat(vol.usualPerYear()).isEqualTo(12);
        assertThat(vol.normal(252)).isCloseTo(Math.sqrt(2 * 252), within(1e-12));
        assertThat(vol.lognormal(252)).isCloseTo(Math.log(2) * Math.sqrt(2 * 252), within(1e-12));
    }

    private static PriceHistory read(String text, String column) {
        return PriceFile.read(
                "prices", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), column, FileOptions.SILENT);
    }
}
