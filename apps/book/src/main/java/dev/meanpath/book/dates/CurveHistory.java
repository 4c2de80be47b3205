package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileOptions;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** One underlying's past prices, by nearby contract, and the moves of its curve between two days. */
final class CurveHistory {
    /**
     * A contract's move, as a scenario gives it.
     *
     * @param share of its price
     * @param amount in price units
     */
    record Move(double share, double amount) {
        Move towards(Move other, double weight) {
            return new Move(share + (other.share - share) * weight, amount + (other.amount - amount) * weight);
        }
    }

    /** A contract expires at most this many months before its delivery. */
    private static final int MONTHS_EARLY = 2;

    final String underlying;
    final NavigableMap<Integer, PriceHistory> columns;
    private final Optional<ExpiryRule> rule;
    private final NamedFiles calendars = new NamedFiles(FileOptions.SILENT);

    /** With no rule, a column is taken to follow one contract throughout. */
    CurveHistory(String underlying, NavigableMap<Integer, PriceHistory> columns, Optional<ExpiryRule> rule) {
        this.underlying = underlying;
        this.columns = columns;
        this.rule = rule;
    }

    /**
     * Each contract's move from its own earlier price, by its place on the later day. After a roll that price is in a later column, and a
     * contract that had none is left out.
     */
    NavigableMap<Integer, Move> moves(LocalDate from, LocalDate to, boolean absolute) {
        int rolls = rolls(from, to);
        NavigableMap<Integer, Move> moves = new TreeMap<>();
        columns.forEach((nearby, history) -> {
            PriceHistory earlier = columns.get(nearby + rolls);
            if (earlier != null) {
                double before = earlier.fixing(from);
                double after = history.fixing(to);
                // In doubles, 71.3 - 70.1 has digits that no price had.
                double amount = BigDecimal.valueOf(after)
                        .subtract(BigDecimal.valueOf(before))
                        .doubleValue();
                moves.put(
                        nearby,
                        absolute || before <= 0 || after <= 0 ? new Move(0, amount) : new Move(amount / before, 0));
            }
        });
        return moves;
    }

    /** Between the contracts that have a move it is interpolated, and beyond them it is the nearest one's. */
    static Move at(int nearby, NavigableMap<Integer, Move> moves) {
        Map.Entry<Integer, Move> below = moves.floorEntry(nearby);
        Map.Entry<Integer, Move> above = moves.higherEntry(nearby);
        if (below == null || above == null) {
            return (below == null ? moves.firstEntry() : below).getValue();
        }
        return below.getValue()
                .towards(above.getValue(), (double) (nearby - below.getKey()) / (above.getKey() - below.getKey()));
    }

    /** On its last trading day a contract is still the first. */
    private int rolls(LocalDate from, LocalDate to) {
        int rolls = 0;
        YearMonth last = YearMonth.from(to).plusMonths(MONTHS_EARLY);
        for (YearMonth month = YearMonth.from(from);
                rule.isPresent() && !month.isAfter(last);
                month = month.plusMonths(1)) {
            LocalDate expiry = lastTradingDay(month);
            rolls += !expiry.isBefore(from) && expiry.isBefore(to) ? 1 : 0;
        }
        return rolls;
    }

    private LocalDate lastTradingDay(YearMonth delivery) {
        try {
            return rule.orElseThrow().lastTradingDay(delivery, calendars);
        } catch (InvalidInputException e) {
            throw InvalidInputException.of(
                    "expiry-rule",
                    rule.orElseThrow(),
                    "it cannot date the contract of " + delivery
                            + "; give a shorter window, or none to keep the rolls in");
        }
    }
}
