package dev.meanpath.book.csv;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, with each cell as text that reads only one way. A line is the sheet's row number. */
final class SheetRows implements Rows {
    private static final int MOST_COLUMNS = 16_384;

    /** A smaller number in a column of dates is years, and a fraction of a day is a time. */
    private static final int FIRST_DAY = 201;

    /** Stands for a formula that no spreadsheet has worked out. A blank would silently take the column's default. */
    private static final String UNCALCULATED = "a formula with no saved value";

    /** What a number format shows as it is, or uses for colours and currencies. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]");

    private final String name;
    private final Sheet sheet;
    private final Runnable closer;
    private @Nullable Iterator<Row> rows;
    private long line;

    SheetRows(String name, Sheet sheet, Runnable closer) {
        this.name = name;
        this.sheet = sheet;
        this.closer = closer;
    }

    @Override
    public @Nullable TableRow next() {
        try {
            rows = rows == null ? sheet.rowIterator() : rows;
            while (rows.hasNext()) {
                TableRow row = read(rows.next());
                line = row.line();
                if (!row.isBlank()) {
                    return row;
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw WorkbookFile.damaged(name, "line " + (line + 1) + ": ");
        }
    }

    @Override
    public @Nullable TableRow nextOfList() {
        TableRow row = next();
        return row == null
                ? null
                : TableRow.trimmed(
                        row.line(),
                        row.cells().stream().dropWhile(String::isEmpty).toList());
    }

    @Override
    public char delimiter() {
        return NO_DELIMITER;
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public void close() {
        closer.run();
    }

    private static TableRow read(Row row) {
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
            if (cell.getColumnIndex() >= MOST_COLUMNS) {
                throw new IllegalArgumentException("a cell past the last column");
            }
            String text = text(cell);
            if (!text.isEmpty()) {
                cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
                cells.add(text);
            }
        }
        return TableRow.trimmed(row.getRowNum() + 1L, cells);
    }

    private static String text(Cell cell) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
        return switch (type) {
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
            case ERROR -> cell.getStringCellValue().replaceFirst("^ERROR:", "");
            default -> hasNumber(cell, type) ? number(cell) : formula ? UNCALCULATED : "";
        };
    }

    /** A number's format may show nothing, so the library's text for it cannot tell. */
    private static boolean hasNumber(Cell cell, CellType type) {
        try {
            return type == CellType.NUMERIC && Double.isFinite(cell.getNumericCellValue());
        } catch (NumberFormatException e) {
            if (cell.getStringCellValue().isEmpty()) {
                return false;
            }
            throw e;
        }
    }

    private static String number(Cell cell) {
        double value = cell.getNumericCellValue();
        CellStyle style = cell.getCellStyle();
        String format = style == null || style.getDataFormatString() == null ? "" : style.getDataFormatString();
        if (value >= FIRST_DAY && style != null && DateUtil.isADateFormat(style.getDataFormat(), format)) {
            return cell.getLocalDateTimeCellValue().toLocalDate().toString();
        }
        if (format.contains("%") && LITERALS.matcher(format).replaceAll("").contains("%")) {
            return decimal(value).movePointRight(2).toPlainString() + "%";
        }
        BigDecimal decimal = decimal(value);
        return Numbers.unambiguous(Math.abs(decimal.scale()) > 20 ? decimal.toString() : decimal.toPlainString());
    }

    /**
     * A spreadsheet shows 15 digits, and some programs save 70.9 as 70.90000000000001. A number that really has many
     * digits keeps them all.
     */
    private static BigDecimal decimal(double value) {
        var exact = new BigDecimal(value);
        BigDecimal shown = exact.round(new MathContext(15)).stripTrailingZeros();
        boolean serves = shown.doubleValue() == value || (shown.precision() <= 12 && shown.scale() > 0);
        return serves ? shown : exact.round(new MathContext(17)).stripTrailingZeros();
    }
}
