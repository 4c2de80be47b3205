package dev.meanpath.book.csv;

import dev.meanpath.InvalidInputException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * One row of a file.
 *
 * @param line where it begins, from 1
 * @param cells its cells, trimmed
 * @param fault why it could not be split into cells, or empty
 */
public record TableRow(long line, List<String> cells, String fault) implements Serializable {
    static TableRow trimmed(long line, List<String> cells) {
        String[] bare = new String[cells.size()];
        for (int i = 0; i < bare.length; i++) {
            bare[i] = Text.trim(cells.get(i));
        }
        return new TableRow(line, List.of(bare), "");
    }

    /** A cell, or empty if the row stops short of it. */
    public String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** With full-width letters and digits as ASCII. */
    public TableRow narrow() {
        return new TableRow(line, cells.stream().map(Text::narrow).toList(), fault);
    }

    public boolean isBlank() {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return false;
            }
        }
        return fault.isEmpty();
    }

    /** For a file that one bad row refuses: reads each, and names the line of a fault. */
    public static void each(String file, List<TableRow> rows, Consumer<TableRow> read) {
        for (TableRow cells : rows) {
            if (!cells.fault().isEmpty()) {
                throw new FileException(file, "line " + cells.line() + ": " + cells.fault());
            }
            try {
                read.accept(cells);
            } catch (InvalidInputException e) {
                throw new FileException(file, "line " + cells.line() + ": " + e.getMessage());
            }
        }
    }
}
