package dev.meanpath.book.csv;

import java.io.Serializable;
import java.util.List;

/**
 * One row of a file.
 *
 * @param line where it begins, from 1
 * @param cells its cells, trimmed
 * @param fault why it could not be split into cells, or empty
 */
public record TableRow(long line, List<String> cells, String fault) implements Serializable {
    /** A cell, or empty if the row stops short of it. */
    public String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    boolean isBlank() {
        return fault.isEmpty() && cells.stream().allMatch(String::isEmpty);
    }
}
