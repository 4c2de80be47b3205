package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String PRICES = "Date,Close\n2025-03-07,#N/A\n" + Prices.rows("%s,%s");
    private static final String BOOK = """
            id,type,spot,strike,vol,rate,valuation_date,start,expiry,fixings
            7,call,1.234,1.3,18%,0.04123456789012345,2025-03-14,2025-03-10,2025-09-30,daily
            b,put,99.5,100,0.3,,2025-03-14,,0.5,6
            """;
    private static final String HOLIDAYS = "Holiday\n2025-04-18\n2025-05-26\n";
    private static final String SHIFTS = "scenario,spot\nup,150%\n";

    @TempDir
    Path folder;

    @Test
    void everyKindOfFileMayBeASheetOfOneWorkbook() throws IOException {
        String flags = "book %s --method levy --history %s --calendar %s --scenarios %s";
        Path all = Files.write(
                folder.resolve("all.xlsx"),
                Workbooks.of("Notes", "Read me", "Prices", PRICES, "Shifts", SHIFTS, "Trades", BOOK));
        Path holidays = Files.write(folder.resolve("holidays.xlsx"), Workbooks.of("Days", HOLIDAYS));
        Run text = Run.of(flags.formatted(csv(BOOK), csv(PRICES), csv(HOLIDAYS), csv(SHIFTS)));
        assertThat(text.status()).as(text.out()).isZero();
        Run sheets = Run.of(flags.formatted(all, all, holidays, all) + " --decimal comma --sheet trades");
        assertThat(sheets.out()).isEqualTo(text.out());
        assertThat(sheets.err()).contains("reading the sheet Prices");
    }

    @Test
    void sheetIsChosenByNameOrNumber() {
        String other = "Date,Close\n" + Prices.rows("%s,%3$s");
        byte[] workbook =
                Workbooks.of(made -> made.setSheetHidden(0, true), "Old", other, "Brent", other, "WTI", PRICES);
        assertThat(vol(workbook, "").err()).contains("reading the sheet Brent");
        Prices.assertTheirVol(vol(workbook, " --sheet wti"));
        Prices.assertTheirVol(vol(workbook, " --sheet 2"));
        assertThat(vol(workbook, " --sheet Dubai").err()).contains("no sheet Dubai", "Old, Brent, WTI");
    }

    @Test
    void datesCountedFrom1904AreTheSameDays() {
        byte[] workbook = Workbooks.altered(
                Workbooks.of("WTI", PRICES), (part, xml) -> xml.replace("date1904=\"false\"", "date1904=\"true\""));
        Prices.assertTheirVol(vol(workbook, " --from 2029-03-11"));
    }

    @Test
    void formulaGivesItsSavedValueAndIsAnErrorWithoutOne() {
        String trade = "book - --method levy " + Run.TRADE;
        byte[] workbook = Workbooks.of(
                made -> {
                    IntStream.of(1, 2)
                            .forEach(row ->
                                    made.getSheetAt(0).getRow(row).createCell(1).setCellFormula("7/100"));
                    made.getCreationHelper()
                            .createFormulaEvaluator()
                            .evaluateFormulaCell(made.getSheetAt(0).getRow(1).getCell(1));
                },
                "Trades",
                "id,rate\na\nb\n");
        Run run = Run.fed(workbook, trade);
        assertThat(run.number("price"))
                .isEqualTo(Run.book("rate,id\n0.07,a", "--method levy " + Run.TRADE)
                        .number("price"));
        assertThat(run.column("error").get(1)).contains("line 3, column 2", "no saved value");
    }

    @Test
    void workbookThatUnpacksPastTheLimitIsRefusedWhateverItDeclares() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(bytes)) {
            out.setLevel(1);
            out.putNextEntry(new ZipEntry("xl/workbook.xml"));
            for (int megabytes = 0; megabytes <= 256; megabytes++) {
                out.write(new byte[1 << 20]);
            }
        }
        byte[] large = bytes.toByteArray();
        assertThat(vol(large, "").err()).contains("more than 256 MB", "CSV");
        int directory = new String(large, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(large).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1000);
        assertThat(vol(large, "").err()).contains("damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "<sheetData>, '<cols><col min=\"1\" max=\"2000000000\" width=\"9\"/></cols><sheetData>', damaged",
        "r=\"B5\", r=\"ZZZZZZ5\", line 5",
        "<v>1</v>, <v>2000000000</v>, line 1"
    })
    @Timeout(60)
    void absurdNumbersInASheetAreDamage(String sound, String damaged, String message) {
        byte[] workbook = Workbooks.altered(Workbooks.of("WTI", PRICES), (part, xml) -> xml.replace(sound, damaged));
        assertThat(vol(workbook, "").err()).contains(message, "save it again");
    }

    private Path csv(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
    }

    private static Run vol(byte[] workbook, String flags) {
        return Run.fed(workbook, "vol - --format csv" + flags);
    }
}
