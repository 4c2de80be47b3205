package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookCommandTest {
    private static final String HEADER = "id,type,spot,strike,vol,valuation_date,expiry,fixings\n";
    private static final String GOOD = "Zürich,call,1875.5,1900,0.18,2025-03-14,2025-09-30,weekly\n";
    private static final String CLEAN = HEADER + GOOD + "b,put,99.5,100,0.3,,0.5,6\n";
    private static final String LEVY = "--method levy";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void everyEncodingGivesTheCleanResult(String encoding) {
        String marked = Set.of("UTF-8", "UTF-32LE").contains(encoding) ? "\uFEFF" + CLEAN : CLEAN;
        Run run = Run.fed(marked.replace("\n", "\r\n").getBytes(Charset.forName(encoding)), "book - " + LEVY);
        assertThat(run.out()).isEqualTo(Run.book(CLEAN, LEVY).out()).contains("Zürich,levy,");
        assertThat(run.err().contains("--encoding")).isEqualTo(encoding.startsWith("windows"));
    }

    @Test
    void flagNamesAnotherCodePage() {
        byte[] bytes = CLEAN.replace("Zürich", "Нефть").getBytes(Charset.forName("windows-1251"));
        assertThat(Run.fed(bytes, "book - --encoding windows-1251 " + LEVY).column("id"))
                .containsExactly("Нефть", "b");
    }

    static Stream<String> resaved() {
        return Stream.of(
                CLEAN.replace(',', ';')
                        .replace('.', ',')
                        .replace("1875", "1.875")
                        .replace("1900", "1.900"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(",", " , ")
                        .replace("valuation_date", "Valuation Date")
                        .replace("call", "CALL")
                        .replace("weekly", "Weekly"),
                CLEAN.replace("0.18", "18%").replace("1875.5", "\"1,875.50\"").replace("1900", "\"1,900\""),
                CLEAN.replace("2025-03-14", "14/03/2025").replace("2025-09-30", "30-Sep-25"),
                "sep=,\nAsian book,,,\nvaluation date,2025-03-14\n\n" + CLEAN.replace("\nb", "\n,,,\n\n" + HEADER + "b")
                        + ",,,,,,,\n",
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("Zürich", " \"Zürich\" ")
                        .replace("call", "\"call\"  ")
                        .replace(',', '\t'),
                CLEAN.replace("2025-03-14", "45730").replace("2025-09-30", "45930"),
                CLEAN.replace("put", "ｐｕｔ")
                        .replace("0.3", "３０％")
                        .replace("2025-03-14", "２０２５－０３－１４")
                        .replace("strike", "ＳＴＲＩＫＥ"));
    }

    @ParameterizedTest
    @MethodSource("resaved")
    void resavedBookGivesTheCleanResult(String text) {
        Run run = Run.book(text, LEVY);
        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualTo(Run.book(CLEAN, LEVY).out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {",,USD,USD,%,,years,|Total,,1975,2000,,,,", "(text),,-,-,-,,,|,Grand total:,,,,,,"})
    void unitsAndTotalsAreSkippedWithANotice(String units, String total) {
        Run run = Run.book(CLEAN.replace(HEADER, HEADER + units + "\n") + total, LEVY);
        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualTo(Run.book(CLEAN, LEVY).out());
        assertThat(run.err()).contains("line 2 holds units", "line 5 is a total");
    }

    @Test
    void rowThatMayBeATradeIsNeverSkipped() {
        assertThat(Run.book("id,strike\na,abc\nTotal,100\n", LEVY + " " + Run.TRADE)
                        .column("id"))
                .containsExactly("a", "Total");
        assertThat(Run.book(HEADER + "Total,call,,60,0.3,,1,12\n", LEVY)
                        .column("error")
                        .get(0))
                .contains("spot is missing");
    }

    @Test
    void textStaysTextUnderAnyDelimiter() {
        Run run = Run.book("id,type\na;=1+1;,call\nb,c;=2+2;\n", LEVY + " " + Run.TRADE);
        assertThat(run.column("id")).containsExactly("a;=1+1;", "b");
        assertThat(run.out()).contains("\n\"a;=1+1;\",", "c;'=2+2;");
    }

    @ParameterizedTest
    @CsvSource({
        "--greeks=false --antithetic FILE, ''",
        "FILE --greeks no, ''",
        "--greeks FILE, --greeks=true",
        "--antithetic false FILE, --antithetic=no",
        "--antithetic 0 --greeks=yes FILE, --antithetic=false --greeks"
    })
    void switchTakesItsSettingAndLeavesTheFile(String given, String meant) throws IOException {
        Path book = Files.writeString(folder.resolve("book.csv"), CLEAN);
        Run run = Run.of("book --method mc --paths 1000 " + given.replace("FILE", book.toString()));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .isEqualTo(Run.book(CLEAN, ("--method mc --paths 1000 " + meant).strip())
                        .out());
    }

    @Test
    void ambiguousDateNamesItsFlagWhateverOtherRowsShow() {
        String text = HEADER + GOOD.replace("2025-03-14", "14/03/2025") + GOOD.replace("2025-03-14", "03/04/2025");
        assertThat(Run.book(text, LEVY).column("error").get(1)).contains("line 3, column 6", "--date-order");
        assertThat(Run.book(text, LEVY + " --date-order dmy").status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"divident, dividend", "Rates, rate", "qty, quantity", "pyament, payment", "rate (%), rate"})
    void misspeltColumnIsRefusedUntilItIsIgnoredByName(String column, String meant) {
        String text = CLEAN.replace("fixings\n", "fixings," + column + "\n");
        Run run = Run.book(text, LEVY);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("looks like " + meant);
        assertThat(Run.fed(text.getBytes(StandardCharsets.UTF_8), "book - " + LEVY + " --ignore-column", column)
                        .status())
                .isZero();
    }

    @Test
    void unknownColumnsAreNamedOnce() {
        assertThat(Run.book(CLEAN.replace("fixings\n", "fixings,desk,date\n"), LEVY)
                        .err())
                .isEqualTo("meanpath: -: ignoring unknown columns: desk, date\n");
    }

    static Stream<List<String>> badRows() {
        return Stream.of(
                List.of(GOOD.replace("0.18", "high"), "line 3, column 5: vol is 'high'"),
                List.of(GOOD.replace("1900", "1,900"), "line 3: the row has 9 cells"),
                List.of("\"" + GOOD, "line 3: a quoted cell is not closed"),
                List.of("x".repeat(4_000_001) + "\n", "line 3: the line is longer than 4000000"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("badRows")
    void badRowSpoilsOnlyItself(List<String> rowAndError) {
        Run run = Run.book(HEADER + GOOD + rowAndError.get(0) + GOOD + GOOD, LEVY);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.column("error").get(1)).startsWith(rowAndError.get(1));
        assertThat(run.column("price")).filteredOn(price -> !price.isEmpty()).hasSize(3);
    }

    @Test
    void rowsKeepTheirOrderAndDependOnNoOther() {
        String rows =
                IntStream.range(0, 700).mapToObj(i -> (90 + i % 20) + "\n").collect(Collectors.joining());
        String flags = Run.TRADE + " --method mc --paths 200";
        Run run = Run.book("strike\n" + rows, flags + " --threads 3");
        assertThat(run.column("id"))
                .isEqualTo(IntStream.rangeClosed(1, 700)
                        .mapToObj(Integer::toString)
                        .toList());
        assertThat(run.column("price").get(690))
                .isEqualTo(Run.of("price --format csv " + flags).column("price").get(0));
    }

    @Test
    void usersTextStaysText() {
        assertThat(Run.book("id,strike\n=1+1,100\n@x,100\n\"two\nlines\",100\n", Run.TRADE + " " + LEVY)
                        .column("id"))
                .containsExactly("'=1+1", "'@x", "two\nlines");
        assertThat(Run.book("id,strike\na\033[2Jb,100\n", Run.TRADE + " --format table " + LEVY)
                        .out())
                .contains("a [2Jb");
    }

    @Test
    void unreadableFilesAreWrongUsage() {
        for (Run run : List.of(
                Run.of("book", folder.resolve("none.csv").toString()),
                Run.of("book", folder.toString()),
                Run.book("", ""),
                Run.book("PK\3\4", ""),
                Run.book("id,vol,VOL\n", ""),
                Run.book(CLEAN, "--method best"))) {
            assertThat(run.status()).as(run.err()).isEqualTo(2);
            assertThat(run.out()).isEmpty();
        }
    }

    @Test
    void scenariosUseCommonRandomNumbers() throws IOException {
        Path file = Files.writeString(
                folder.resolve("shifts.csv"), "Scenario;Spot;Vol;Rate\ntick;0,01%;;\nvol;;0,05;\ncrash;;-1;\n");
        Run run = Run.fed(
                "quantity\n10\n".getBytes(StandardCharsets.UTF_8),
                "book - --method mc --tolerance 0.005 " + Run.TRADE + " --scenarios",
                file.toString());
        assertThat(run.column("scenario")).containsExactly("base", "tick", "vol", "crash");
        double delta = Run.of("price --method exact --greeks --format csv " + Run.TRADE)
                .number("delta");
        // Independent runs would differ by about 0.07, as much as the change itself.
        assertThat(Double.parseDouble(run.column("change").get(1))).isCloseTo(10 * 0.01 * delta, withinPercentage(1));
        assertThat(run.column("price").get(2))
                .isEqualTo(Run.of("price --method mc --format csv " + Run.TRADE + " --vol 0.35 --paths "
                                + run.column("paths").get(0))
                        .column("price")
                        .get(0));
        assertThat(run.column("error").get(3)).contains("vol is -0.7");
    }
}
