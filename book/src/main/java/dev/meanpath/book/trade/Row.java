package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One trade's cells, with the flags behind them for what the row leaves blank. It remembers which cells were read. */
public final class Row {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Zs}]+");

    /** A row that gives one of a pair has no use for a flag that gives the other. */
    private static final Column[][] RIVALS = {
        {Column.FIXINGS, Column.FIXING_TIMES},
        {Column.PATHS, Column.TOLERANCE},
        {Column.VOL, Column.VOLS},
        {Column.HISTORY, Column.PAST_AVERAGE},
        {Column.HISTORY, Column.PAST_COUNT}
    };

    private final Map<Column, String> own;
    private final Map<Column, String> flags = new EnumMap<>(Column.class);
    private final Set<Column> read = EnumSet.noneOf(Column.class);
    private final Notation notation;
    private final Notation flagNotation;

    /** Notation comes from the row alone, so that no other row can change its result. */
    private Row(Map<Column, String> own, Map<Column, String> defaults, Notation given, char delimiter) {
        this.own = own;
        defaults.forEach((column, text) -> flags.put(column, column.typed(text)));
        for (Column[] pair : RIVALS) {
            for (int i = 0; i < 2; i++) {
                if (own.containsKey(pair[i])) {
                    flags.remove(pair[1 - i]);
                }
            }
        }
        List<String> numbers = new ArrayList<>();
        List<String> dates = new ArrayList<>();
        own.forEach((column, text) -> {
            boolean list = column.kind == Column.Kind.NUMBERS || column.kind == Column.Kind.TIMES;
            List<String> items = column.holdsWords() ? List.of() : list ? items(text) : List.of(text);
            numbers.addAll(items);
            dates.addAll(column.kind == Column.Kind.TIME || column.kind == Column.Kind.TIMES ? items : List.of());
        });
        notation = given.inferredFrom(numbers, dates, delimiter);
        flagNotation = new Notation(Notation.Decimal.POINT, given.dateOrder());
    }

    public static Row of(TableRow cells, Header header, Map<Column, String> flags, Notation notation) {
        Map<Column, String> own = new EnumMap<>(Column.class);
        header.positions().forEach((column, position) -> {
            if (!cells.cell(position).isEmpty()) {
                own.put(column, column.typed(cells.cell(position)));
            }
        });
        return new Row(own, flags, notation, header.delimiter());
    }

    /** A trade given wholly by flags. */
    public static Row ofFlags(Map<Column, String> flags, Notation notation) {
        Map<Column, String> own = new EnumMap<>(Column.class);
        flags.forEach((column, text) -> own.put(column, column.typed(text)));
        return new Row(own, Map.of(), notation, ',');
    }

    public boolean has(Column column) {
        return own.containsKey(column) || flags.containsKey(column);
    }

    /** The text, or empty. */
    public String text(Column column) {
        read.add(column);
        return own.getOrDefault(column, flags.getOrDefault(column, ""));
    }

    boolean owns(Column column) {
        return own.containsKey(column);
    }

    String required(Column column) {
        if (!has(column)) {
            throw InvalidInputException.of(column.toString(), "missing", "give the column or " + column.flag());
        }
        return text(column);
    }

    double number(Column column) {
        return number(column, required(column), false);
    }

    double number(Column column, String text, boolean fraction) {
        return Numbers.parse(column.toString(), text, notation(column), fraction);
    }

    /** A number that may be a percentage, or 0. */
    double fraction(Column column) {
        return has(column) ? number(column, text(column), true) : 0;
    }

    long whole(Column column) {
        return Numbers.parseWhole(column.toString(), required(column), notation(column));
    }

    int count(Column column) {
        long count = whole(column);
        if (count != (int) count) {
            throw InvalidInputException.of(
                    column.toString(), count, "it is far past the limit; give a count up to 100000");
        }
        return (int) count;
    }

    List<String> list(Column column) {
        return items(required(column));
    }

    double[] numbers(Column column, boolean fractions) {
        return list(column).stream()
                .mapToDouble(item -> number(column, item, fractions))
                .toArray();
    }

    LocalDate date(Column column, String text) {
        return Dates.parseDateOrDayNumber(column.toString(), text, notation(column));
    }

    /** One of an enum's constants, in any case and with any separators. */
    <E extends Enum<E>> E choice(Column column, Class<E> type) {
        String text = required(column);
        for (E constant : type.getEnumConstants()) {
            if (sameLetters(constant.name(), text)) {
                return constant;
            }
        }
        String names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .collect(Collectors.joining(", "));
        throw Numbers.invalid(column.toString(), text, "give one of " + names);
    }

    <E extends Enum<E>> E choice(Column column, E otherwise) {
        return has(column) ? choice(column, otherwise.getDeclaringClass()) : otherwise;
    }

    void refuseBoth(Column first, Column second) {
        if (has(first) && has(second)) {
            throw Numbers.invalid(second.toString(), text(second), first + " is given too; keep one of them");
        }
    }

    /** The row's own cells that nothing has read. */
    List<Column> unread() {
        return own.keySet().stream().filter(column -> !read.contains(column)).toList();
    }

    private Notation notation(Column column) {
        return owns(column) ? notation : flagNotation;
    }

    private static List<String> items(String text) {
        return List.of(SPACES.split(text.strip(), -1));
    }

    private static boolean sameLetters(String name, String text) {
        return name.equalsIgnoreCase(text)
                || name.replace("_", "")
                        .equalsIgnoreCase(text.replace("-", "").replace("_", "").replace(" ", ""));
    }
}
