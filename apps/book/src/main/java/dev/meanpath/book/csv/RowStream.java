package dev.meanpath.book.csv;

import org.jspecify.annotations.Nullable;

/** Rows that come one at a time. */
public interface RowStream {
    /** Null at the end. */
    @Nullable
    TableRow next();

    /** Whether {@link #next} is likely to return without waiting for input. */
    default boolean ready() {
        return true;
    }
}
