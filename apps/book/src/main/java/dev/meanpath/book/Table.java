package dev.meanpath.book;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.trade.Column;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows under column names, from a file or from code: a book, or any part of a market. The columns, and the rules for reading them, are the
 * command line's. It is immutable. Remarks on how it was read go to the {@link System.Logger} {@code dev.meanpath.book}, as warnings.
 */
public final class Table {
    private static final List<String> READING_FLAGS = List.of(
            "encoding",
            "decimal",
            "date-order",
            "sheet",
            "date-column",
            "ignore-column",
            "expiry-rule",
            "window",
            "horizon",
            "absolute",
            "to");

    final String name;
    private final Supplier<InputStream> source;
    private final Map<String, String> flags;

    private Table(String name, Supplier<InputStream> source, Map<String, String> flags) {
        this.name = name;
        this.source = source;
        this.flags = flags;
    }

    /** Returns the table in a CSV file or a workbook. The file is read when a book or a market is made of it. */
    public static Table file(Path file) {
        return new Table(file.toString(), () -> LocalStorage.FILES.open(file.toString()), Map.of());
    }

    /**
     * Returns a table of these rows, each a map from column names to cells. A cell is text, a number, a {@link LocalDate}, an enum constant or a
     * list of those; a missing or null one is blank. Messages count the first row as line 2, as in a file with a header.
     */
    public static Table of(List<? extends Map<String, ?>> rows) {
        List<String> columns = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        if (rows.isEmpty()) {
            // A header that a book and scenarios both take.
            return ofText("the table", "id,spot");
        }
        var text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(columns);
            for (Map<String, ?> row : rows) {
                csv.writeRecord(
                        columns.stream().map(column -> text(row.get(column))).toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ofText("the table", text.toString());
    }

    static Table ofText(String name, String csv) {
        byte[] bytes = csv.getBytes(StandardCharsets.UTF_8);
        return new Table(name, () -> new ByteArrayInputStream(bytes), Map.of("decimal", "point", "encoding", "utf-8"));
    }

    /**
     * Returns a copy with one of the command line's flags, named without its dashes. A book's column, such as {@code calendar} or {@code rate},
     * fills blank cells. The flags {@code encoding}, {@code decimal}, {@code date-order}, {@code sheet}, {@code date-column}, {@code
     * ignore-column} and {@code expiry-rule} say how a file is read, and {@code window}, {@code horizon}, {@code absolute} and {@code to} which
     * moves a price history gives.
     */
    public Table with(String flag, Object value) {
        String key = flag.replace('_', '-');
        if (!READING_FLAGS.contains(key)
                && Stream.of(Column.values()).noneMatch(column -> column.flag().equals("--" + key))) {
            throw InvalidInputException.of(
                    "flag", flag, "give a book's column, or one of " + String.join(", ", READING_FLAGS));
        }
        Map<String, String> more = new HashMap<>(flags);
        more.put(key, text(Objects.requireNonNull(value, "value")));
        return new Table(name, source, more);
    }

    String flag(String key) {
        return flags.getOrDefault(key, "");
    }

    /** The flags that fill blank cells, with the valuation date among them. */
    Map<Column, String> columns(LocalDate today) {
        Map<Column, String> columns = Column.given(this::flag);
        columns.put(Column.VALUATION_DATE, today.toString());
        return columns;
    }

    List<String> ignored() {
        return List.of(flag("ignore-column").split(",", -1));
    }

    /** A file that cannot be used is invalid input, named by what it was {@code readAs}. */
    <T> T read(String readAs, BiFunction<InputStream, FileOptions, T> reader) {
        var options = FileOptions.of(
                this::flag, notice -> System.getLogger("dev.meanpath.book").log(System.Logger.Level.WARNING, notice));
        try (InputStream bytes = source.get()) {
            return reader.apply(bytes, options);
        } catch (FileException | IOException e) {
            throw InvalidInputException.of(readAs, "unusable", String.valueOf(e.getMessage()));
        }
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Collection<?> items) {
            return items.stream().map(Table::text).collect(Collectors.joining(" "));
        }
        return cell == null ? "" : cell.toString().strip();
    }
}
