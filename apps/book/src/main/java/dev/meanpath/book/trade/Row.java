package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Dialect;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One trade's cells, with the flags behind them for what the row leaves blank. It remembers which cells were read. */
public final class Row {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Zs}]+");

    /** A row that gives one of a pair has no use for a flag that gives the other. */
    private static final Column[][] RIVALS = {
        {Column.FIXINGS, Column.FIXING_TIMES},
        {Column.PATHS, Column.TOLERANCE},
        {Column.PAYMENT, Column.PAYMENT_DAYS},
        {Column.VOL, Column.VOLS},
        {Column.HISTORY, Column.PAST_AVERAGE},
        {Column.HISTORY, Column.PAST_COUNT}
    };

    private static final Column[] COLUMNS = Column.values();
    private static final long LATER =
            LaterTerms.COLUMNS.stream().mapToLong(Row::bit).sum();

    static {
        if (COLUMNS.length > Long.SIZE) {
            throw new AssertionError("a set of columns no longer fits a long");
        }
    }

    /** By column: the row's own text or else the flag's, or null. A bit stands for a column in the two sets. */
    private final @Nullable String[] texts = new String[COLUMNS.length];

    private long own;
    private long read;
    private final Notation given;
    private final @Nullable Header header;
    private @Nullable Notation inferred;
    private List<String> remarks = List.of();

    /** The row that this was copied from, which learns what it reads. */
    private Row source = this;

    private Row(Notation given, @Nullable Header header) {
        this.given = given;
        this.header = header;
    }

    public static Row of(TableRow cells, Header header, Map<Column, String> flags, Notation notation) {
        var row = new Row(notation, header);
        for (Map.Entry<Column, Integer> position : header.positions().entrySet()) {
            row.setOwn(position.getKey(), cells.cell(position.getValue()));
        }
        if ((row.own & LATER) != 0) {
            row.remarks = LaterTerms.sift(row, flags);
        }
        if (!header.lackedTerms().isEmpty()) {
            List<LackedTerm> unread = header.lackedTerms().stream()
                    .filter(term -> Header.named(term.name()).filter(row::has).isEmpty())
                    .toList();
            row.remarks = Stream.concat(row.remarks.stream(), LackedTerm.warning(unread, cells).stream())
                    .toList();
        }
        for (Map.Entry<Column, String> flag : flags.entrySet()) {
            row.fill(flag.getKey(), flag.getValue());
        }
        return row;
    }

    /** A trade given wholly by flags. */
    public static Row ofFlags(Map<Column, String> flags, Notation notation) {
        var row = new Row(notation, null);
        flags.forEach(row::setOwn);
        return row;
    }

    /** A cell as it was given, but with its dates in ISO form, as they are read. */
    public String withIsoDates(Column column) {
        String text = text(column);
        if (column.kind != Column.Kind.TIME && column.kind != Column.Kind.TIMES) {
            return text;
        }
        return (column.kind == Column.Kind.TIME ? List.of(text) : items(text))
                .stream()
                        .map(item -> Dates.isDateOrDayNumber(item)
                                ? date(column, item).toString()
                                : item)
                        .collect(Collectors.joining(" "));
    }

    public boolean has(Column column) {
        return texts[column.ordinal()] != null;
    }

    /** The text, or empty. */
    public String text(Column column) {
        return column.typed(raw(column));
    }

    /** The cell as a date, if it is one in the plainest form. */
    @Nullable
    LocalDate isoDate(Column column) {
        return Dates.iso(raw(column));
    }

    boolean owns(Column column) {
        return (own & bit(column)) != 0;
    }

    String required(Column column) {
        if (!has(column)) {
            throw InvalidInputException.of(column.toString(), "missing", "give the column or " + column.flag());
        }
        return text(column);
    }

    double number(Column column) {
        return number(column, false);
    }

    /** A simple number needs no notation, and so no look at the row's other cells. */
    double number(Column column, boolean fraction) {
        double simple = Numbers.simple(raw(column));
        return Double.isNaN(simple) ? number(column, required(column), fraction) : simple;
    }

    double number(Column column, String text, boolean fraction) {
        return Numbers.parse(column.toString(), text, notation(column), fraction);
    }

    /** A number that may be a percentage, or 0. */
    double fraction(Column column) {
        return has(column) ? number(column, true) : 0;
    }

    long whole(Column column) {
        return Numbers.parseWhole(column.toString(), required(column), notation(column));
    }

    int count(Column column) {
        return count(column, required(column));
    }

    int count(Column column, String text) {
        long count = Numbers.parseWhole(column.toString(), text, notation(column));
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
        return Choices.of(column, required(column), type);
    }

    <E extends Enum<E>> E choice(Column column, E otherwise) {
        return has(column) ? choice(column, otherwise.getDeclaringClass()) : otherwise;
    }

    /** Lets a column that is read only on demand count in how the row's numbers and dates are taken. */
    void demand(Column column) {
        source.read |= bit(column);
        source.inferred = null;
    }

    /** The same for a model's column. It refuses the row if the book seems to have that under another name. */
    void demandOfModel(Column column) {
        String cell = header == null ? null : header.lookAlikes().get(column);
        if (cell != null) {
            throw InvalidInputException.of(column.toString(), "missing", Header.doubt(cell, column));
        }
        demand(column);
    }

    /** On cells that were passed over, but may change what the trade is worth. */
    List<String> remarks() {
        return remarks;
    }

    /** One that can be changed, and whose numbers and dates are taken as this one's are. */
    Row copy() {
        var copy = new Row(given, header);
        System.arraycopy(texts, 0, copy.texts, 0, texts.length);
        copy.own = own;
        copy.source = this;
        return copy;
    }

    /** Empty text leaves the column out. */
    void replace(Column column, String text) {
        drop(column);
        setOwn(column, text);
    }

    void drop(Column column) {
        texts[column.ordinal()] = null;
        own &= ~bit(column);
    }

    boolean isInBook() {
        return header != null;
    }

    void refuseBoth(Column first, Column second) {
        if (has(first) && has(second)) {
            throw Numbers.invalid(second.toString(), text(second), first + " is given too; keep one of them");
        }
    }

    /** The row's own cells that nothing has read. */
    List<Column> unread() {
        List<Column> unread = new ArrayList<>();
        for (long left = own & ~read; left != 0; left &= left - 1) {
            unread.add(COLUMNS[Long.numberOfTrailingZeros(left)]);
        }
        return unread;
    }

    private void setOwn(Column column, String text) {
        if (!text.isEmpty()) {
            texts[column.ordinal()] = text;
            own |= bit(column);
        }
    }

    private void fill(Column column, String flag) {
        for (Column[] pair : RIVALS) {
            if ((pair[0] == column && owns(pair[1])) || (pair[1] == column && owns(pair[0]))) {
                return;
            }
        }
        texts[column.ordinal()] = owns(column) ? texts[column.ordinal()] : flag;
    }

    private String raw(Column column) {
        source.read |= bit(column);
        return Objects.requireNonNullElse(texts[column.ordinal()], "");
    }

    Notation notation(Column column) {
        if (!owns(column)) {
            return new Notation(Notation.Decimal.POINT, given.dateOrder());
        }
        if (source.inferred == null) {
            source.inferred = source.infer();
        }
        return source.inferred;
    }

    /** From the row alone, so that no other row can change its result. */
    private Notation infer() {
        List<String> numbers = new ArrayList<>();
        List<String> dates = new ArrayList<>();
        for (Column column : COLUMNS) {
            String text = texts[column.ordinal()];
            boolean counts = !column.scope.isOptional() || (read & bit(column)) != 0;
            if (text != null && owns(column) && !column.holdsWords() && counts) {
                boolean list = column.kind == Column.Kind.NUMBERS || column.kind == Column.Kind.TIMES;
                List<String> items = list ? items(column.typed(text)) : List.of(column.typed(text));
                numbers.addAll(items);
                dates.addAll(column.kind == Column.Kind.TIME || column.kind == Column.Kind.TIMES ? items : List.of());
            }
        }
        return given.inferredFrom(numbers, dates, header == null ? Dialect.COMMAS : header.dialect());
    }

    private static long bit(Column column) {
        return 1L << column.ordinal();
    }

    private static List<String> items(String text) {
        return List.of(SPACES.split(text.strip(), -1));
    }
}
