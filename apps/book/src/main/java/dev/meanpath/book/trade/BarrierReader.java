package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Contract;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Gives a contract its row's barrier, with what the past has done to it. */
final class BarrierReader {
    private final Row row;
    private final Timeline timeline;
    private final BarrierType type;
    private final double level;

    BarrierReader(Row row, Timeline timeline) {
        this.row = row;
        this.timeline = timeline;
        type = row.choice(Column.BARRIER_TYPE, BarrierType.class);
        level = row.number(Column.BARRIER);
    }

    /** For a contract on some fixings, or on those of each underlying. */
    Contract onAverage(Contract contract, List<FixingsReader> fixings) {
        return BarrierOption.of(contract, type, level).withTouched(isTouched(fixings));
    }

    /** For a contract on the final price, whose row's fixings are only for the barrier. */
    Contract onFinalPrice(Contract contract, FixingsReader fixings) {
        return BarrierOption.of(contract, type, level, fixings.readWatched()).withTouched(isTouched(List.of(fixings)));
    }

    private boolean isTouched(List<FixingsReader> fixings) {
        boolean told = row.has(Column.BARRIER_HIT);
        boolean hit = told && SettingsReader.isTrue("barrier_hit", row.text(Column.BARRIER_HIT));
        if (fixings.get(0).hasUnseenPast()) {
            if (!told) {
                throw InvalidInputException.of(
                        "barrier_hit",
                        "missing",
                        "some fixings are past; say whether one touched the barrier, or give a history");
            }
            return hit;
        }
        Set<LocalDate> days = new TreeSet<>(fixings.get(0).pastDays());
        fixings.forEach(own -> days.retainAll(Set.copyOf(own.pastDays())));
        Optional<LocalDate> touch = days.stream()
                .filter(day -> type.isUp() ? timeline.convertedOn(day) >= level : timeline.convertedOn(day) <= level)
                .findFirst();
        if (told && hit != touch.isPresent() && !days.isEmpty()) {
            throw Numbers.invalid(
                    "barrier_hit",
                    row.text(Column.BARRIER_HIT),
                    touch.map(day -> "the fixing on " + day).orElse("no fixing in the history")
                            + " touched the barrier; leave it blank, or check the history");
        }
        return hit || touch.isPresent();
    }
}
