package dev.meanpath.book.dates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulesTest {
    private static final BusinessDays NYSE = BusinessDays.named("nyse").orElseThrow();

    @Test
    void dailyIncludesBothEndsAndSkipsHolidays() {
        assertThat(dates(Frequency.DAILY, "2020-04-09", "2020-04-14"))
                .containsExactly("2020-04-09", "2020-04-13", "2020-04-14");
        assertThat(dates(Frequency.DAILY, "2012-10-26", "2012-10-31")).containsExactly("2012-10-26", "2012-10-31");
    }

    @Test
    void weeklyMovesPastAHolidayButNotPastTheExpiry() {
        assertThat(dates(Frequency.WEEKLY, "2020-03-27", "2020-04-17"))
                .containsExactly("2020-04-03", "2020-04-13", "2020-04-17");
        assertThat(dates(Frequency.WEEKLY, "2020-03-27", "2020-04-10")).containsExactly("2020-04-03", "2020-04-09");
    }

    @Test
    void monthlyKeepsToMonthEndsOrToTheStartsDay() {
        assertThat(dates(Frequency.MONTHLY, "2025-03-01", "2025-06-30"))
                .containsExactly("2025-03-31", "2025-04-30", "2025-05-30", "2025-06-30");
        assertThat(dates(Frequency.MONTHLY, "2024-11-28", "2025-02-28"))
                .containsExactly("2024-12-30", "2025-01-28", "2025-02-28");
    }

    @Test
    void calendarRefusesYearsThatItDoesNotKnow() {
        assertThatThrownBy(() -> dates(Frequency.DAILY, "2099-12-28", "2100-01-05"))
                .hasMessageContaining("no holidays for 2100");
    }

    @Test
    void usersHolidaysMayHaveAHeaderAndNames() {
        byte[] file = "Date,Name\r\n2025-03-05,Founders' day\r\n\"March 6, 2025\",Another\r\n"
                .getBytes(StandardCharsets.UTF_16);
        BusinessDays own = BusinessDays.read(
                "own", new ByteArrayInputStream(file), new FileOptions(null, Notation.UNKNOWN, notice -> {}));
        assertThat(Frequency.DAILY.dates(LocalDate.of(2025, 3, 4), LocalDate.of(2025, 3, 9), own))
                .map(LocalDate::getDayOfMonth)
                .containsExactly(4, 7);
    }

    private static List<String> dates(Frequency frequency, String start, String expiry) {
        return frequency.dates(LocalDate.parse(start), LocalDate.parse(expiry), NYSE).stream()
                .map(LocalDate::toString)
                .toList();
    }
}
