package dev.meanpath.book.dates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import dev.meanpath.book.csv.FileOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulesTest {
    private static final NamedFiles FILES = new NamedFiles(FileOptions.SILENT);
    private static final OpenDays NYSE = FILES.calendar("nyse");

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
        BusinessDays own = HolidayFile.read("own", new ByteArrayInputStream(file), FileOptions.SILENT);
        assertThat(LongStream.of(Frequency.DAILY.days(
                                LocalDate.of(2025, 3, 4), LocalDate.of(2025, 3, 9), new OpenDays(own)))
                        .mapToObj(LocalDate::ofEpochDay))
                .map(LocalDate::getDayOfMonth)
                .containsExactly(4, 7);
    }

    @ParameterizedTest
    @CsvSource({
        "DKCO, 2023-05-05, false",
        "DKCO, 2024-04-26, true",
        "DKCO, 2025-05-16, true",
        "DKCO, 2025-05-30, false",
        "NYFD, 2027-06-18, true",
        "USNY, 2032-06-18, true",
        "NYFD, 2026-06-19, false",
        "NYSE, 2027-06-18, false",
        "GBLO+NYSE, 2025-05-05, false",
        "gblo + nyse, 2025-07-04, false",
        "GBLO+NYSE, 2025-07-07, true",
        "GBLO+NYSE, 2012-10-29, false",
        "ZAJO, 2021-11-01, false",
        "ZAJO, 2023-12-15, false",
        "ZAJO, 2024-05-29, false",
        "ZAJO, 2026-11-04, false",
        "CATO, 2023-10-02, false",
        "CATO, 2028-10-02, false",
        "CATO, 2029-10-01, false",
        "CATO, 2018-10-01, true",
        "CATO, 2022-10-03, true",
        "HUBU, 2025-05-10, false",
        "HUBU, 2025-05-17, true",
        "all-days, 2025-03-08, true",
        "all-days+NYSE, 2025-03-08, false"
    })
    void calendarsKnowTheirDays(String name, LocalDate day, boolean open) {
        assertThat(FILES.calendar(name).isOpen(day)).isEqualTo(open);
    }

    @Test
    void prayerDayIsTheOnlyDanishHolidayThatGoes() {
        HolidayCalendar strata = HolidayCalendars.of("DKCO");
        BusinessDays ours = FILES.calendar("DKCO");
        assertThat(LocalDate.of(2000, 1, 1).datesUntil(LocalDate.of(2100, 1, 1)))
                .filteredOn(day -> ours.isOpen(day) != strata.isBusinessDay(day))
                .map(LocalDate::getYear)
                .containsExactlyElementsOf(IntStream.range(2024, 2100).boxed().toList());
    }

    @ParameterizedTest
    @CsvSource({"GBLO+NYXE, NYXE", "GBLO+, ''"})
    void joinedCalendarNamesItsUnknownPart(String name, String part) {
        assertThatThrownBy(() -> FILES.calendar(name)).hasMessageContaining("calendar is '" + part + "'");
    }

    private static List<String> dates(Frequency frequency, String start, String expiry) {
        return LongStream.of(frequency.days(LocalDate.parse(start), LocalDate.parse(expiry), NYSE))
                .mapToObj(LocalDate::ofEpochDay)
                .map(LocalDate::toString)
                .toList();
    }
}
