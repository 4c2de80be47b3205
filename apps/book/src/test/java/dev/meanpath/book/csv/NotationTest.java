package dev.meanpath.book.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
    @Test
    void quickRoutesReadAsTheJdkDoes() {
        var random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            String number = BigDecimal.valueOf(random.nextLong() >> random.nextInt(10, 64), random.nextInt(14))
                    .toPlainString();
            assertThat(Numbers.parse(
                            "x", number, new Notation(Notation.Decimal.POINT, Notation.DateOrder.UNKNOWN), false))
                    .isEqualTo(Double.parseDouble(number));
            LocalDate day = LocalDate.ofEpochDay(random.nextInt(-40_000, 80_000));
            assertThat(Dates.iso(day.toString())).isEqualTo(day);
        }
        assertThat(Stream.of("2025-02-29", "2025-13-01", "2025-00-10", "20x5-01-01", "2025/03/04")
                        .map(Dates::iso))
                .containsOnlyNulls();
        assertThat(Stream.of("1.234", "-12.345", "-", ".", "1.2.3", "1e3", "1,5")
                        .map(Numbers::simple))
                .containsOnly(Double.NaN);
    }

    private static final Notation COMMA = new Notation(Notation.Decimal.COMMA, Notation.DateOrder.DMY);
    private static final Notation POINT = new Notation(Notation.Decimal.POINT, Notation.DateOrder.MDY);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1 234,5|1234.5",
                "1'234.5|1234.5",
                "1,234,567|1234567",
                "1.234.567|1234567",
                "12,34,567|1234567",
                "0,125|0.125",
                "3,5|3.5",
                "$12.50|12.5",
                "12,50 €|12.5",
                "(3.5)|-3.5",
                "3.5-|-3.5",
                "−3.5|-3.5",
                "5.7%|0.057",
                "5,125 %|0.05125",
                "1E-3|0.001",
                "1,5E+02|150",
                "+.5|0.5",
                "'7|7"
            })
    void numbersThatReadOneWay(String text, double expected) {
        assertThat(Numbers.parse("rate", text, Notation.UNKNOWN, true)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1d", "0x10", "1,2,3", "1 2", "--1", "#N/A", "1e999999", "5%"})
    void otherTextIsRefusedByName(String text) {
        assertThatThrownBy(() -> Numbers.parse("strike", text, POINT, false))
                .hasMessageStartingWith("strike is '" + text + "': ");
    }

    @Test
    void ambiguousNumberNeedsEvidenceOrAFlag() {
        assertThatThrownBy(() -> Numbers.parse("spot", "1.900", Notation.UNKNOWN, false))
                .hasMessageContaining("--decimal");
        assertThat(Numbers.parse("spot", "1.900", COMMA, false)).isEqualTo(1900);
        assertThat(Numbers.parse("spot", "1,900", COMMA, false)).isEqualTo(1.9);
        assertThat(Numbers.parse("spot", "1,900", POINT, false)).isEqualTo(1900);
        assertThat(Notation.UNKNOWN.inferredFrom(
                        List.of("1.900", "0,3"), List.of("13/01/2025"), new Dialect(';', false)))
                .isEqualTo(COMMA);
        assertThat(Notation.UNKNOWN.inferredFrom(
                        List.of("0.3", "0,3"), List.of("13/01/2025", "01/13/2025"), Dialect.COMMAS))
                .isEqualTo(Notation.UNKNOWN);
    }

    @Test
    void seedKeepsEveryDigit() {
        assertThat(Numbers.parseWhole("seed", "9223372036854775807", POINT)).isEqualTo(Long.MAX_VALUE);
        assertThatThrownBy(() -> Numbers.parseWhole("paths", "1.5", POINT)).hasMessageContaining("whole number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-14",
                "2025/3/14",
                "20250314",
                "14/03/2025",
                "3/14/25",
                "14.03.2025",
                "14-Mar-25",
                "14 March 2025",
                "Mar 14, 2025",
                "Friday, March 14th, 2025",
                "2025-03-14 00:00:00-05:00",
                "2025-03-14T16:00Z",
                "3/14/2025 4:00 PM"
            })
    void datesThatReadOneWay(String text) {
        assertThat(Dates.parse("expiry", text, Notation.UNKNOWN)).isEqualTo("2025-03-14");
    }

    @Test
    void ambiguousDateNeedsEvidenceOrAFlag() {
        assertThatThrownBy(() -> Dates.parse("expiry", "03/04/2025", Notation.UNKNOWN))
                .hasMessageContaining("--date-order");
        assertThat(Dates.parse("expiry", "03/04/2025", COMMA)).isEqualTo("2025-04-03");
        assertThat(Dates.parse("expiry", "03/04/2025", POINT)).isEqualTo("2025-03-04");
        assertThatThrownBy(() -> Dates.parse("expiry", "2025-02-30", POINT)).hasMessageContaining("no such day");
        assertThatThrownBy(() -> Dates.parse("date", "45730", POINT)).hasMessageContaining("format the cell as a date");
    }
}
