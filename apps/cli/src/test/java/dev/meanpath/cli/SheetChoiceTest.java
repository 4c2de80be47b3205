package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which sheet each reader takes from a workbook that holds several tables. */
class SheetChoiceTest {
    private static final Path SAMPLES = Path.of("../../docs/samples");
    private static final String OIL = "book %s --market %s --correlations %s --method lower-bound";

    @TempDir
    Path folder;

    @Test
    void eachUnderlyingTakesItsOwnSheetOfPrices() throws IOException {
        String wti = sample("oil-wti.csv");
        String brent = sample("oil-brent.csv");
        String expected = withHistories(
                        SAMPLES.resolve("oil-wti.csv").toAbsolutePath().toString(),
                        SAMPLES.resolve("oil-brent.csv").toAbsolutePath().toString())
                .out();
        Files.write(folder.resolve("named.xlsx"), Workbooks.of("Brent", brent, "WTI", wti));
        Files.write(folder.resolve("other.xlsx"), Workbooks.of("One", brent, "Two", wti));
        Run named = withHistories("named.xlsx", "named.xlsx");
        assertThat(named.status()).as(named.out()).isZero();
        assertThat(named.out()).isEqualTo(expected);
        assertThat(withHistories("other.xlsx#Two", "other.xlsx#one").out()).isEqualTo(expected);
        assertThat(withHistories("other.xlsx", "other.xlsx").column("error").get(2))
                .contains("no sheet is named", "other.xlsx#SHEET");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 1 2 3", "3 2 1 0", "1 3 0 2"})
    void eachReaderFindsItsSheetInAnyOrder(String order) throws IOException {
        List<String> tables = List.of("oil-book.csv", "oil-market.csv", "oil-correlations.csv", "oil-scenarios.csv");
        List<String> sheets = new ArrayList<>();
        for (String place : order.split(" ")) {
            sheets.addAll(List.of("Sheet" + place, sample(tables.get(Integer.parseInt(place)))));
        }
        for (String history : List.of("oil-wti.csv", "oil-brent.csv")) {
            Files.copy(SAMPLES.resolve(history), folder.resolve(history));
        }
        Path all = Files.write(folder.resolve("all.xlsx"), Workbooks.of(sheets.toArray(String[]::new)));
        String line = OIL + " --scenarios %s";
        Run run = Run.of(line.formatted(all, all, all, all));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .isEqualTo(Run.of(line.formatted(
                                tables.stream().map(SAMPLES::resolve).toArray()))
                        .out());
    }

    @Test
    void aHistoryOfSeveralContractsIsFoundBehindAMarket() throws IOException {
        Path all = Files.write(
                folder.resolve("all.xlsx"),
                Workbooks.of("Market", sample("oil-market.csv"), "Past", sample("oil-history.csv")));
        assertThat(Run.of("scenarios --window 30 " + all).out())
                .hasLineCount(241)
                .isEqualTo(Run.of("scenarios --window 30 " + SAMPLES.resolve("oil-history.csv"))
                        .out());
    }

    private Run withHistories(String wti, String brent) throws IOException {
        Path market = Files.writeString(
                folder.resolve("market.csv"),
                sample("oil-market.csv").replace("oil-wti.csv", wti).replace("oil-brent.csv", brent));
        return Run.of(OIL.formatted(SAMPLES.resolve("oil-book.csv"), market, SAMPLES.resolve("oil-correlations.csv")));
    }

    private static String sample(String name) throws IOException {
        return Files.readString(SAMPLES.resolve(name));
    }
}
