package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells that a spreadsheet shows one way and stores another. */
class WorkbookCellsTest {
    private static final String BOOK = "book - --method levy " + Run.TRADE;
    private static final String DATED = BOOK + " --valuation-date 2026-01-15";

    @Test
    void mergedCellServesEveryRowThatItCovers() {
        byte[] workbook = Workbooks.of(
                made -> made.getSheetAt(0).addMergedRegion(CellRangeAddress.valueOf("B2:B4")),
                "Trades",
                "id,quantity\na,1000\nb,\nc,\nd,");
        assertReadsAs(workbook, BOOK, "id,quantity\na,1000\nb,1000\nc,1000\nd,");
    }

    @Test
    void formulaSavedAsZeroForASpreadsheetToWorkOutFailsItsRow() {
        Consumer<XSSFWorkbook> formula = made -> {
            made.getSheetAt(0).getRow(2).getCell(1).setCellFormula("B2*2");
            made.getSheetAt(0).getRow(2).getCell(1).setCellValue(0);
        };
        String rows = "id,rate\na,0\nb,0";
        assertReadsAs(Workbooks.of(formula, "Trades", rows), BOOK, rows);
        byte[] uncalculated = Workbooks.altered(
                Workbooks.of(formula, "Trades", rows),
                (part, xml) -> xml.replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>"));
        List<String> errors = Run.fed(uncalculated, BOOK).column("error");
        assertThat(errors.get(0)).isEmpty();
        assertThat(errors.get(1)).contains("rate is", "no saved value", "recalculate");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"yyyy-mm-dd", "General", "0", "yyyy\"\u5E74\"m\"\u6708\"d\"\u65E5\"", "[$-407]d. mmmm", "@"})
    void dayCountedFrom1904IsTheSameInAnyFormat(String format) {
        long day = LocalDate.of(2026, 12, 15).toEpochDay()
                - LocalDate.of(1904, 1, 1).toEpochDay();
        byte[] workbook = Workbooks.altered(
                formatted("id,expiry\na," + day, 1, format),
                (part, xml) -> xml.replace("date1904=\"false\"", "date1904=\"true\""));
        assertReadsAs(workbook, DATED, "id,expiry\na,2026-12-15");
    }

    @Test
    void paddingAsWideAsAPercentSignIsNoPercentage() {
        assertReadsAs(formatted("id,strike\na,95", 1, "0.00_%"), BOOK, "id,strike\na,95");
    }

    @Test
    void isoDateMayEndInAZone() {
        byte[] workbook = Workbooks.altered(
                Workbooks.of("Trades", "id,expiry\na,7"),
                (part, xml) ->
                        xml.replaceFirst("<c r=\"B2\".*?</c>", "<c r=\"B2\" t=\"d\"><v>2026-12-15T00:00:00Z</v></c>"));
        assertReadsAs(workbook, DATED, "id,expiry\na,2026-12-15");
    }

    @Test
    void numericIdKeepsItsDigits() {
        assertThat(Run.fed(formatted("id,strike\n42,95\n1.234,95\n123456789012345,95", 0, "00000"), BOOK)
                        .column("id"))
                .containsExactly("00042", "1.234", "123456789012345");
    }

    @Test
    void escapedCarriageReturnIsDecoded() {
        byte[] workbook = Workbooks.altered(
                Workbooks.of("Trades", "id,type\na,7"),
                (part, xml) -> xml.replaceFirst(
                        "<c r=\"B2\".*?</c>", "<c r=\"B2\" t=\"inlineStr\"><is><t>put_x000D_</t></is></c>"));
        assertReadsAs(workbook, BOOK, "id,type\na,put");
    }

    /** From JDK 24 on, XML may by default hold only 100,000. */
    @Test
    void workbookMayHoldManyEntities() {
        String rows = IntStream.range(0, 60)
                .mapToObj(row -> row + ",90," + row + "P&L".repeat(2000))
                .collect(Collectors.joining("\n", "id,strike,notes\n", ""));
        assertReadsAs(Workbooks.of("Trades", rows), BOOK, rows);
        assertThat(System.getProperty("jdk.xml.totalEntitySizeLimit")).isNull();
    }

    /** With the format on the first row's cell in that column. */
    private static byte[] formatted(String rows, int column, String format) {
        return Workbooks.of(
                made -> Workbooks.format(made.getSheetAt(0).getRow(1).getCell(column), format), "Trades", rows);
    }

    private static void assertReadsAs(byte[] workbook, String line, String text) {
        Run run = Run.fed(workbook, line);
        assertThat(run.status()).as(run.err() + run.out()).isZero();
        assertThat(run.out())
                .isEqualTo(Run.fed(text.getBytes(StandardCharsets.UTF_8), line).out());
    }
}
