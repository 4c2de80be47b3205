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
import org.apache.poi.ss.usermodel.Date1904Support;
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
    static final String UNCALCULATED = "a formula with no saved value";

    /** What a number format shows as it is, pads with, or uses for colours and currencies. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    /** How a workbook writes a control character, such as a carriage return. The library leaves it so in inline text. */
    private static final Pattern ESCAPED = Pattern.compile("_x(00[01]\\p{XDigit})_");

    /** A format that shows leading zeros, as ids have. */
    private static final Pattern ZEROS = Pattern.compile("0{2,20}");

    private final String name;
    private final Sheet sheet;
    private final WorkbookArchive archive;
    private final Runnable closer;
    private MergedCells merged = new MergedCells(List.of());
    private @Nullable Iterator<Row> rows;
    private long line;

    SheetRows(String name, Sheet sheet, WorkbookArchive archive, Runnable closer) {
        this.archive = archive;
        this.name = name;
        this.sheet = sheet;
        this.closer = closer;
    }

    @Override
    public @Nullable TableRow next() {
        try {
            rows = rows == null ? begin() : rows;
            while (rows.hasNext()) {
                TableRow row = read(rows.next());
                line = row.line();
                if (!row.isBlank()) {
                    return merged.fill(row);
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
    public Dialect dialect() {
        return new Dialect((char) 0, ((Date1904Support) sheet.getWorkbook()).isDate1904());
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public void close() {
        closer.run();
    }

    /** A sheet lists its merged cells after its rows, so the library knows them only once it has been through it. */
    private Iterator<Row> begin() {
        if (archive.mayHaveMerges()) {
            XmlLimits.lifted(sheet::rowIterator).forEachRemaining(row -> line = row.getRowNum() + 1L);
            merged = new MergedCells(sheet.getMergedRegions());
            line = 0;
        }
        return XmlLimits.lifted(sheet::rowIterator);
    }

    private TableRow read(Row row) {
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

    private String text(Cell cell) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
        try {
            return switch (type) {
                case STRING -> unescaped(cell.getStringCellValue());
                case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
                case ERROR -> cell.getStringCellValue().replaceFirst("^ERROR:", "");
                default -> {
                    // XlsxWriter saves 0 for a formula, and leaves it to be worked out.
                    boolean saved = hasNumber(cell, type)
                            && !(formula && archive.isUncalculated() && cell.getNumericCellValue() == 0);
                    yield saved ? number(cell) : formula ? UNCALCULATED : "";
                }
            };
        } catch (IllegalStateException dateWithZone) {
            // The library takes no zone in an ISO date, but gives its text.
            if (Dates.isDate(cell.getStringCellValue())) {
                return cell.getStringCellValue();
            }
            throw dateWithZone;
        }
    }

    private static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPED.matcher(text).replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)))
                : text;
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
        if (value >= 0 && decimal.scale() <= 0 && ZEROS.matcher(format).matches()) {
            String digits = decimal.toPlainString();
            return format.substring(Math.min(digits.length(), format.length())) + digits;
        }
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
