package dev.meanpath.book.csv;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about files, to settle what a file leaves open.
 *
 * @param encoding the encoding of files without a byte-order mark, or null to detect it
 * @param notation how numbers and dates are written
 * @param sheet the sheet of a workbook, by name or from 1; empty for the first that holds what is wanted
 * @param dateColumn the dates in a price file, by name or from 1; empty to find them
 * @param notices receives remarks that are no errors, from any thread
 */
public record FileOptions(
        @Nullable Charset encoding, Notation notation, String sheet, String dateColumn, Consumer<String> notices) {
    /** Leaves everything to be found, and drops the notices. */
    public static final FileOptions SILENT = new FileOptions(null, Notation.UNKNOWN, "", "", notice -> {});

    /** {@code flags} gives the text of each flag by its name, or empty. */
    public static FileOptions of(UnaryOperator<String> flags, Consumer<String> notices) {
        var notation = new Notation(
                choice("decimal", flags.apply("decimal"), Notation.Decimal.UNKNOWN),
                choice("date-order", flags.apply("date-order"), Notation.DateOrder.UNKNOWN));
        String encoding = flags.apply("encoding");
        try {
            return new FileOptions(
                    encoding.isEmpty() ? null : Charset.forName(encoding),
                    notation,
                    flags.apply("sheet"),
                    flags.apply("date-column"),
                    notices);
        } catch (IllegalArgumentException e) {
            throw Numbers.invalid("encoding", encoding, "give a name such as utf-8, windows-1252 or shift_jis");
        }
    }

    /** The constant that a flag's text names, in any case; {@code otherwise} if it is empty. */
    public static <E extends Enum<E>> E choice(String flag, String text, E otherwise) {
        if (text.isEmpty()) {
            return otherwise;
        }
        List<E> choices = Arrays.stream(otherwise.getDeclaringClass().getEnumConstants())
                .filter(constant -> !constant.name().equals("UNKNOWN"))
                .toList();
        return choices.stream()
                .filter(constant -> constant.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Numbers.invalid(
                        flag,
                        text,
                        "give one of "
                                + choices.toString().replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT)));
    }

    /** For the files that go with a book. If the book is a workbook, the named sheet is its own. */
    public FileOptions beside(Dialect book) {
        return book.isSheet() ? new FileOptions(encoding, notation, "", dateColumn, notices) : this;
    }

    /** For a look at a file that may not be the one to read. */
    public FileOptions silent() {
        return new FileOptions(encoding, notation, sheet, dateColumn, SILENT.notices);
    }

    public void noticeTitles(String file, long firstLine) {
        notices.accept(file + ": the table begins on line " + firstLine + "; lines above it are skipped");
    }
}
