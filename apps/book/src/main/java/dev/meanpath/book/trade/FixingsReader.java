package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.dates.BusinessDays;
import dev.meanpath.book.dates.Frequency;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.claim.Mean;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a row's schedule, and splits it into the fixings that are known and those that remain. */
final class FixingsReader {
    private final Row row;
    private final Timeline timeline;
    private final Mean average;
    private final double start;
    private final double expiry;
    private final List<Trade.Known> known = new ArrayList<>();
    private final List<LocalDate> pastDays = new ArrayList<>();
    private boolean unseenPast;

    /** The start and the expiry are negative if they are past dates. */
    FixingsReader(Row row, Timeline timeline, Mean average, double start, double expiry) {
        this.row = row;
        this.timeline = timeline;
        this.average = average;
        this.start = start;
        this.expiry = expiry;
    }

    /** The fixings taken from the history. */
    List<Trade.Known> known() {
        return known;
    }

    /** The days of the known fixings, if the schedule has them. */
    List<LocalDate> pastDays() {
        return pastDays;
    }

    /** Whether some fixings are past whose prices no history has given. */
    boolean hasUnseenPast() {
        return unseenPast;
    }

    /** Whether the calendar decides the row's fixings. */
    static boolean followsCalendar(Row row) {
        return Stream.of(Frequency.values())
                .anyMatch(frequency -> frequency.name().equalsIgnoreCase(row.text(Column.FIXINGS)));
    }

    /** The remaining times of fixings that only a barrier looks at. */
    double[] readWatched() {
        row.refuseBoth(Column.FIXINGS, Column.FIXING_TIMES);
        if (!row.has(Column.FIXING_TIMES) && !followsCalendar(row)) {
            if (!Numbers.isNumber(row.required(Column.FIXINGS))) {
                throw Numbers.invalid(
                        "fixings",
                        row.text(Column.FIXINGS),
                        "a barrier is tested on each fixing; give a count, or one of daily, weekly, monthly");
            }
            unseenPast = start < 0;
            AsianOption even = AsianOption.call(0)
                    .expiry(expiry)
                    .fixings(Fixings.even(row.count(Column.FIXINGS)).withStart(Math.max(start, 0)));
            return IntStream.range(0, even.fixings().count())
                    .mapToDouble(even::fixingTime)
                    .distinct()
                    .toArray();
        }
        double[] times = row.has(Column.FIXING_TIMES)
                ? times(Column.FIXING_TIMES)
                : times(row.choice(Column.FIXINGS, Frequency.class));
        int past = notePast(times, countKnown(times));
        unseenPast = past > 0 && !timeline.hasHistory();
        return Arrays.copyOfRange(times, past, times.length);
    }

    /** The exchange rate's average over so many known fixings, with their weights. */
    double pastRate(int count) {
        if (pastDays.size() != count) {
            throw InvalidInputException.of(
                    "conversion",
                    "average",
                    "it needs the exchange rate on the days of the known fixings; give the whole schedule by dates");
        }
        double[] weights = row.has(Column.WEIGHTS) ? row.numbers(Column.WEIGHTS, true) : new double[0];
        double sum = 0;
        double total = 0;
        for (int i = 0; i < count; i++) {
            sum += (i < weights.length ? weights[i] : 1) * timeline.rateOn(pastDays.get(i));
            total += i < weights.length ? weights[i] : 1;
        }
        return total > 0 ? sum / total : 1;
    }

    /** Whether a daily schedule has passed over weekend days on which the history's market traded. */
    boolean skipsWeekendPrices() {
        if (!timeline.hasHistory() || start >= 0 || !row.text(Column.FIXINGS).equalsIgnoreCase("daily")) {
            return false;
        }
        BusinessDays calendar = timeline.calendar();
        return timeline.tradingDays(start, expiry)
                .anyMatch(day -> !BusinessDays.WEEKDAYS.isOpen(day) && !calendar.isOpen(day));
    }

    Fixings read() {
        row.refuseBoth(Column.FIXINGS, Column.FIXING_TIMES);
        if (start > expiry && row.has(Column.START)) {
            throw Numbers.invalid("start", row.text(Column.START), "it must not come after the expiry");
        }
        Fixings fixings = row.has(Column.FIXING_TIMES) ? listed() : byRule(row.required(Column.FIXINGS));
        return row.has(Column.WEIGHTS) ? fixings.withWeights(row.numbers(Column.WEIGHTS, true)) : fixings;
    }

    private Fixings byRule(String rule) {
        if (rule.equalsIgnoreCase("continuous")) {
            return continuous();
        }
        for (Frequency frequency : Frequency.values()) {
            if (rule.equalsIgnoreCase(frequency.name())) {
                return split(times(frequency));
            }
        }
        if (!Numbers.isNumber(rule)) {
            throw Numbers.invalid("fixings", rule, "give a count, or one of continuous, daily, weekly, monthly");
        }
        int count = row.count(Column.FIXINGS);
        if (count > 0 && Math.min(start, expiry) < 0) {
            throw InvalidInputException.of(
                    "fixings",
                    count,
                    "a count is of remaining fixings, but the averaging began before the valuation date; use daily, weekly, monthly or fixing_times, or leave out start");
        }
        return withStatedPast(Fixings.even(count).withStart(Math.max(start, 0)));
    }

    private double[] times(Frequency frequency) {
        LocalDate today = timeline.today(Column.FIXINGS);
        if (expiry < 0 && !row.has(Column.START)) {
            row.required(Column.START);
        }
        // An expiry in years may fall within a day, and no fixing may pass it.
        LocalDate last = today.plusDays((long) Math.floor(expiry * Timeline.DAYS_IN_YEAR + 1e-9));
        long[] days = frequency.days(timeline.date(Column.FIXINGS, start), last, timeline.calendar());
        long origin = today.toEpochDay();
        double[] times = new double[days.length];
        for (int i = 0; i < times.length; i++) {
            double time = Timeline.years(days[i] - origin);
            times[i] = time < expiry ? time : expiry;
        }
        return times;
    }

    private Fixings continuous() {
        Fixings fixings = Fixings.continuous().withStart(Math.max(start, 0));
        if (row.has(Column.PAST_COUNT)) {
            return fixings.withPast(row.count(Column.PAST_COUNT), 0);
        }
        if (start < 0) {
            row.refuseBoth(Column.START, Column.ELAPSED);
            return fixings.withElapsed(Math.min(expiry, 0) - start, row.number(Column.PAST_AVERAGE));
        }
        if (row.has(Column.PAST_AVERAGE) || (row.has(Column.ELAPSED) && row.number(Column.ELAPSED) != 0)) {
            return fixings.withElapsed(row.number(Column.ELAPSED), row.number(Column.PAST_AVERAGE));
        }
        return fixings;
    }

    private Fixings listed() {
        return split(times(Column.FIXING_TIMES)).withStart(Math.max(start, 0));
    }

    /** The fixings that set an average strike. They have equal weights, and past ones come from the history. */
    Fixings readStrikeFixings() {
        double[] times = times(Column.STRIKE_TIMES);
        if (times[0] < 0 && !timeline.hasHistory()) {
            throw InvalidInputException.of(
                    "history",
                    "missing",
                    "the strike's fixing " + timeline.describe(times[0])
                            + " is past; give a price file in place of any past_count, or once the strike is set a fixed one");
        }
        return fromHistory(times, new double[0]);
    }

    private double[] times(Column column) {
        String field = column.toString();
        List<String> items = row.list(column);
        if (items.size() > Checks.MOST_FIXINGS) {
            throw InvalidInputException.of(field, "a list of " + items.size(), "give at most " + Checks.MOST_FIXINGS);
        }
        double[] times = new double[items.size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = timeline.years(column, items.get(i));
            if (i > 0 && times[i] <= times[i - 1]) {
                throw Numbers.invalid(
                        field,
                        items.get(i),
                        "it follows " + items.get(i - 1) + "; list them in increasing order, each once");
            }
            if (times[i] > expiry) {
                throw Numbers.invalid(
                        field, items.get(i), "it must not come after the expiry, " + row.text(Column.EXPIRY));
            }
        }
        return times;
    }

    private Fixings split(double[] times) {
        if (times.length == 0) {
            throw Numbers.invalid(
                    "fixings",
                    row.text(Column.FIXINGS),
                    "no business day falls in the period; check start, expiry and calendar");
        }
        int past = 0;
        while (past < times.length && times[past] < 0) {
            past++;
        }
        boolean today = past < times.length && times[past] == 0;
        if (past == 0 && (!timeline.hasHistory() || row.has(Column.PAST_COUNT))) {
            return withStatedPast(Fixings.at(times));
        }
        if (!timeline.hasHistory()) {
            return withScheduledPast(times, past, today);
        }
        row.refuseBoth(Column.HISTORY, Column.PAST_AVERAGE);
        row.refuseBoth(Column.HISTORY, Column.PAST_COUNT);
        return fromHistory(times, row.has(Column.WEIGHTS) ? row.numbers(Column.WEIGHTS, true) : new double[0]);
    }

    private int countKnown(double[] times) {
        int count = 0;
        while (count < times.length
                && (times[count] < 0
                        || (times[count] == 0 && timeline.priceToday().isPresent()))) {
            count++;
        }
        return count;
    }

    private int notePast(double[] times, int count) {
        for (int i = 0; i < count; i++) {
            pastDays.add(timeline.date(Column.HISTORY, times[i]));
        }
        return count;
    }

    private Fixings fromHistory(double[] times, double[] weights) {
        int count = notePast(times, countKnown(times));
        pastDays.forEach(date -> known.add(new Trade.Known(date, timeline.priceOn(date), "")));
        Fixings remaining = Fixings.at(Arrays.copyOfRange(times, count, times.length));
        return count == 0 ? remaining : remaining.withPast(count, knownAverage(weights));
    }

    private Fixings withScheduledPast(double[] times, int past, boolean today) {
        if (!row.has(Column.PAST_COUNT) && !row.has(Column.PAST_AVERAGE)) {
            throw InvalidInputException.of(
                    "history",
                    "missing",
                    "the fixing on " + timeline.date(Column.HISTORY, times[0])
                            + " is past; give a price file, or past_count and past_average");
        }
        int count = row.count(Column.PAST_COUNT);
        if (count != past && !(today && count == past + 1)) {
            throw InvalidInputException.of(
                    "past_count",
                    count,
                    "the schedule has " + past + " fixings before the valuation date; check it, or the calendar");
        }
        return withStatedPast(Fixings.at(Arrays.copyOfRange(times, notePast(times, count), times.length)));
    }

    private Fixings withStatedPast(Fixings fixings) {
        if (row.has(Column.ELAPSED) && row.number(Column.ELAPSED) != 0) {
            return fixings.withElapsed(row.number(Column.ELAPSED), 0);
        }
        if (row.has(Column.PAST_AVERAGE) || (row.has(Column.PAST_COUNT) && row.count(Column.PAST_COUNT) != 0)) {
            unseenPast = row.count(Column.PAST_COUNT) > 0;
            return fixings.withPast(row.count(Column.PAST_COUNT), row.number(Column.PAST_AVERAGE));
        }
        return fixings;
    }

    private double knownAverage(double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < known.size(); i++) {
            Trade.Known fixing = known.get(i);
            if (average != Mean.ARITHMETIC && fixing.price() <= 0) {
                throw InvalidInputException.of(
                        "average",
                        average,
                        "the fixing on " + fixing.date() + " is " + fixing.price()
                                + ", and it needs positive ones; use arithmetic");
            }
            // Bad weights are refused when they are set.
            double weight = i < weights.length && weights[i] >= 0 && Double.isFinite(weights[i]) ? weights[i] : 1;
            sum += weight * average.term(fixing.price());
            total += weight;
        }
        // Fixings without weight may have any average.
        return total > 0 ? average.fromTerm(sum / total) : average == Mean.ARITHMETIC ? 0 : 1;
    }
}
