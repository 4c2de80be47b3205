package dev.meanpath.book.output;

import java.io.Serializable;

/** One value of a result. */
public sealed interface Cell extends Serializable {
    Cell BLANK = new Text("");

    /**
     * Words, some of them the user's.
     *
     * @param text empty for no value
     */
    record Text(String text) implements Cell {}

    /**
     * A whole number.
     *
     * @param count the number
     */
    record Count(long count) implements Cell {}

    /**
     * A number, which a table rounds to the digits that its error supports.
     *
     * @param value the number
     * @param error its standard error, or 0
     */
    record Figure(double value, double error) implements Cell {}

    /** A record's own {@code equals} would spin classes at its first use, which slows a cold start. */
    static boolean isBlank(Cell cell) {
        return cell instanceof Text words && words.text().isEmpty();
    }

    static Cell of(String text) {
        return new Text(text);
    }

    static Cell of(double value) {
        return new Figure(value, 0);
    }

    static Cell of(double value, double error) {
        return new Figure(value, error);
    }

    /** A standard error, or blank if there is none. */
    static Cell ofError(double error) {
        return error == 0 ? BLANK : of(error, error);
    }

    static Cell count(long count) {
        return new Count(count);
    }
}
