package dev.meanpath.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Makes workbooks for tests, and alters their parts. */
final class Workbooks {
    private Workbooks() {}

    /** Takes each sheet's name and then its CSV. Dates, numbers and percentages become such cells. */
    static byte[] of(String... namesAndTables) {
        return of(workbook -> {}, namesAndTables);
    }

    static byte[] of(Consumer<XSSFWorkbook> change, String... namesAndTables) {
        var bytes = new ByteArrayOutputStream();
        try (var workbook = new XSSFWorkbook()) {
            for (int i = 0; i < namesAndTables.length; i += 2) {
                Sheet sheet = workbook.createSheet(namesAndTables[i]);
                for (String line : namesAndTables[i + 1].lines().toList()) {
                    Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                    Stream.of(line.split(",", -1))
                            .forEach(text -> fill(row.createCell(row.getPhysicalNumberOfCells()), text));
                }
            }
            change.accept(workbook);
            workbook.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The workbook with the text of each part changed, given the part's name. It is a sound archive. */
    static byte[] altered(byte[] workbook, BiFunction<String, String, String> change) {
        var bytes = new ByteArrayOutputStream();
        try (var in = new ZipInputStream(new ByteArrayInputStream(workbook));
                var out = new ZipOutputStream(bytes)) {
            for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(part.getName()));
                String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                out.write(change.apply(part.getName(), text).getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void fill(Cell cell, String text) {
        if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
            cell.setCellValue(LocalDate.parse(text));
            format(cell, "d-mmm");
        } else if (text.matches("-?[\\d.]+%")) {
            cell.setCellValue(Double.parseDouble(text.replace("%", "e-2")));
            format(cell, "0%");
        } else if (text.matches("-?[\\d.]+")) {
            cell.setCellValue(Double.parseDouble(text));
            format(cell, "#,##0");
        } else if (text.equals("#N/A")) {
            cell.setCellErrorValue(FormulaError.NA.getCode());
        } else if (!text.isEmpty()) {
            cell.setCellValue(text);
        }
    }

    static void format(Cell cell, String format) {
        Workbook workbook = cell.getSheet().getWorkbook();
        CellStyle style = workbook.createCellStyle();
        style.setDataFormat(workbook.createDataFormat().getFormat(format));
        cell.setCellStyle(style);
    }
}
