package dev.meanpath.book.csv;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * Gives a merged cell's value to each row that it covers, as a reader sees it. A workbook keeps it only in the first. A figure
 * spreads across its columns too, but words do not: those are titles and labels.
 */
final class MergedCells {
    private record Open(CellRangeAddress range, String text) {}

    private final Deque<CellRangeAddress> ahead = new ArrayDeque<>();
    private final List<Open> open = new ArrayList<>();
    private int width;

    MergedCells(List<CellRangeAddress> ranges) {
        ranges.stream()
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .forEach(ahead::add);
    }

    /** Rows must come in order. Blank ones are left out: under cells that are all merged, they are no rows of their own. */
    TableRow fill(TableRow row) {
        long index = row.line() - 1;
        width = Math.max(width, row.cells().size());
        while (!ahead.isEmpty() && ahead.getFirst().getFirstRow() <= index) {
            CellRangeAddress range = ahead.removeFirst();
            if (range.getFirstRow() == index
                    && !row.cell(range.getFirstColumn()).isEmpty()) {
                open.add(new Open(range, row.cell(range.getFirstColumn())));
            }
        }
        open.removeIf(merge -> merge.range.getLastRow() < index);
        if (open.isEmpty()) {
            return row;
        }
        List<String> cells = new ArrayList<>(row.cells());
        for (Open merge : open) {
            boolean figure = Numbers.isNumber(merge.text) || Dates.isDate(merge.text);
            int last = figure ? Math.min(merge.range.getLastColumn(), width - 1) : merge.range.getFirstColumn();
            while (cells.size() <= last) {
                cells.add("");
            }
            cells.subList(merge.range.getFirstColumn(), last + 1).replaceAll(own -> own.isEmpty() ? merge.text : own);
        }
        return TableRow.trimmed(row.line(), cells);
    }
}
