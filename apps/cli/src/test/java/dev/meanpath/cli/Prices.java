package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ten made-up closes, from 10 to 21 March 2025, to write out in the shapes of real downloads. */
final class Prices {
    static final double[] CLOSES = {70.0, 71.2, 70.45, 69.8, 70.9, 72.15, 71.6, 72.4, 71.05, 71.75};
    static final List<LocalDate> DAYS = LocalDate.of(2025, 3, 10)
            .datesUntil(LocalDate.of(2025, 3, 22))
            .filter(day -> day.getDayOfWeek().getValue() < 6)
            .toList();

    private Prices() {}

    /**
     * One line for each day. In the template, %1$ is the date, %2$ the close, %3$ another price, %4$ the Excel day, %5$
     * the epoch second of its midnight in UTC, %6$ the row from 0 and %7$ a month of 2024.
     */
    static String rows(String template) {
        return IntStream.range(0, CLOSES.length)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        template + "\n",
                        DAYS.get(i),
                        CLOSES[i],
                        60.5 + i * i % 7,
                        DAYS.get(i).toEpochDay() + 25_569,
                        DAYS.get(i).toEpochDay() * 86_400,
                        i,
                        LocalDate.of(2024, i + 1, 1)))
                .collect(Collectors.joining());
    }

    static void assertTheirVol(Run run) {
        assertThat(run.number("observations")).isEqualTo(10);
        assertThat(run.number("lognormal")).isCloseTo(0.224610598, within(1e-9));
        assertThat(run.number("normal")).isCloseTo(15.985462145, within(1e-9));
    }
}
