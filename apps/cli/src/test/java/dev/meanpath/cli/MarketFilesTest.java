package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketFilesTest {
    private static final String SAMPLES = "../../docs/samples/";
    private static final String PAIRS = " --correlations " + SAMPLES + "oil-correlations.csv";
    private static final String OIL = " --market " + SAMPLES + "oil-market.csv" + PAIRS;
    private static final String BOOK = "book " + SAMPLES + "oil-book.csv" + OIL;
    private static final String FEBRUARY =
            " --type call --underlying WTI --strike 70 --valuation-date 2026-01-15 --rate 4%"
                    + " --start 2026-02-01 --expiry 2026-02-27 --fixings daily --calendar NYSE";
    private static final String PRICE = "price --format csv" + OIL + FEBRUARY;

    @TempDir
    Path folder;

    @Test
    void explanationShowsTheContractThatEachFixingReads() {
        assertThat(contracts(PRICE, "2026-02-20")).isEqualTo(14);
        assertThat(contracts(PRICE, "2026-03-20")).isEqualTo(5);
        // Four business days before Friday the 20th is Friday the 13th, as the 16th is a holiday.
        assertThat(contracts(PRICE + " --roll-days 4", "2026-02-20")).isEqualTo(10);
    }

    @Test
    void knownFixingsAreTheSumOfTheUnderlyingsHistories() {
        String january = PRICE + " --start 2026-01-01 --expiry 2026-01-30 --strike 4.5 --explain";
        Run known = Run.of(january + " --underlying", "brent WTI", "--amounts", "1 -1");
        assertThat(known.err()).containsPattern("known_fixings +10\n").containsPattern("known_average +4.305\n");
        Run stated = Run.of(
                january + " --past-count 10 --past-average 4.305 --underlying", "BRENT WTI", "--amounts", "1 -1");
        assertThat(stated.number("price")).isCloseTo(known.number("price"), within(1e-12));
    }

    @Test
    void strikeThatHasBeenSetIsAFixedOne() {
        String set = PRICE + " --strike 1 --strike-style average --strike-times";
        assertThat(Run.of(set, "2026-01-13 2026-01-14").number("price"))
                .isCloseTo(Run.of(PRICE + " --strike 72.425").number("price"), within(1e-9));
        assertThat(Run.of("price --type call --spot 1 --vol 0.2 --valuation-date 2026-01-15 --expiry 1 --fixings 2"
                                + " --strike-style average --strike-times 2026-01-02")
                        .err())
                .contains("history is missing", "2026-01-02");
    }

    @Test
    void tradeWhoseFixingsAreKnownNeedsNoLiveContractOrCorrelation() {
        Run run = Run.of(
                "price --format csv --type call --strike 4 --expiry 0 --fixings 0 --past-count 20 --past-average 4.5"
                        + " --valuation-date 2027-01-04 --market " + SAMPLES + "oil-market.csv --underlying",
                "BRENT WTI",
                "--amounts",
                "1 -1");
        assertThat(run.number("price")).isEqualTo(0.5);
    }

    @Test
    void risksSumToTheGreeksAndToTheBooksTotals() throws IOException {
        Run run = Run.of(BOOK + " --greeks --risk", path("risk.csv"), "--risk-totals", path("totals.csv"));
        assertThat(run.column("price")).isEqualTo(Run.of(BOOK).column("price"));
        List<NamedCsvRecord> risks = read("risk.csv");
        assertThat(risks.get(0).getHeader())
                .containsExactly("id", "underlying", "expiry", "delta", "delta_error", "vega", "vega_error");
        assertThat(risks).hasSize(8);
        assertThat(number(risks.get(0), "vega") + number(risks.get(1), "vega"))
                .isCloseTo(run.number("vega"), within(1e-9));
        List<NamedCsvRecord> totals = read("totals.csv");
        assertThat(totals)
                .extracting(row -> row.getField("underlying") + " " + row.getField("expiry"))
                .containsExactly(
                        "BRENT 2026-01-30", "BRENT 2026-02-27", "WTI 2026-01-20", "WTI 2026-02-20", "WTI 2026-03-20");
        assertThat(number(totals.get(4), "delta"))
                .isCloseTo(
                        100_000 * number(risks.get(1), "delta") - 50_000 * number(risks.get(4), "delta"), within(1e-6));
    }

    @Test
    void riskFileOverwritesOnlyItsOwnKindAndKeepsTextAsText() throws IOException {
        String other = write("book.csv", "id,strike\n1,2\n");
        assertThat(Run.of(PRICE + " --risk", other).err()).contains("holds something else");
        assertThat(Path.of(other)).hasContent("id,strike\n1,2\n");
        String market = write("market.csv", "underlying,price,vol\n=A1,70,0.3\n");
        for (int run = 0; run < 2; run++) {
            assertThat(Run.of(PRICE + " --underlying =A1 --market", market, "--risk", path("risk.csv"))
                            .status())
                    .isZero();
        }
        assertThat(read("risk.csv"))
                .extracting(row -> row.getField("underlying"))
                .containsExactly("'=A1");
    }

    @Test
    void scenarioMayShiftOneUnderlyingAlone() throws IOException {
        String scenarios = write("scenarios.csv", "scenario,underlying,spot_add\nbrent,Brent,0.01\nboth,,0.01\n");
        Run run = Run.of(BOOK + " --greeks --risk", path("risk.csv"), "--scenarios", scenarios);
        List<Double> changes =
                run.column("change").stream().map(Double::valueOf).toList();
        assertThat(changes.get(1)).isZero();
        assertThat(changes.get(2)).isCloseTo(1000 * run.number("delta"), within(1.0));
        assertThat(changes.get(4)).isCloseTo(-500 * number(read("risk.csv").get(2), "delta"), within(1.0));
        assertThat(Run.of(BOOK + " --scenarios", write("bad.csv", "scenario,underlying,vol\nx,GOLD,1%\n"))
                        .err())
                .contains("line 2", "GOLD", "does not list it");
    }

    @Test
    void stripUnderJumpsMovesAsOneAtTheRowsVol() throws IOException {
        Run run = Run.of(
                PRICE
                        + " --model merton --vol 0.3 --jump-rate 0 --jump-mean 0 --jump-vol 0.1 --decay 0.6 --greeks --risk",
                path("risk.csv"));
        String flat = write("flat.csv", "underlying,expiry,price,vol\nWTI,2026-02-20,70,0.3\nWTI,2026-03-20,69,0.3\n");
        Run tied = Run.of(PRICE + " --greeks --market", flat, "--risk", path("tied.csv"));
        assertThat(run.column("warning")).singleElement().asString().contains("decay was ignored");
        assertThat(run.number("price"))
                .isCloseTo(
                        tied.number("price"),
                        within(4.5 * Math.hypot(run.number("std_error"), tied.number("std_error"))));
        for (int contract = 0; contract < 2; contract++) {
            assertThat(number(read("risk.csv").get(contract), "delta"))
                    .isCloseTo(number(read("tied.csv").get(contract), "delta"), within(1e-3));
        }
    }

    @Test
    void marketIsReadAsPeopleSaveIt() throws IOException {
        String market = write("saved.csv", """
                \uFEFFSettlements of 15 January;;;;
                Expiry;Underlying;Settle;Vol;Open interest
                20.03.2026;WTI;69,00;37%;1
                19.12.2025;WTI;;;0
                20.02.2026;wti;70,00;0,4;2
                20.02.2026;Wti;70,00;0,4;2
                21.04.2026;WTI;n/a;;0
                ;GOLD;rubbish;0,2;0
                """);
        assertThat(Run.of(PRICE + " --market", market).column("price"))
                .isEqualTo(Run.of(PRICE).column("price"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--underlying;GOLD | underlying is 'GOLD': ../../docs/samples/oil-market.csv does not list it",
                "--underlying;WTI WTI | WTI twice",
                "--amounts;1 2 | amounts is a list of 2",
                "--decay;-1 | decay is -1",
                "--roll-days;60 | no contract covers the fixing on 2026-02-02",
                "--fixings;continuous | give discrete fixings",
                "--underlying;WTI BRENT;--model;merton;--vol;0.3;--jump-rate;1;--jump-mean;0;--jump-vol;0.1 | several underlyings",
                "--model;bachelier | line 3: a Bachelier vol is in price units",
                "--method;exact | use one of mc, qmc, levy, curran, lower-bound",
                "--amounts;-1;--method;levy | use one of mc, qmc, lower-bound",
                "--underlying;WTI BRENT;--amounts;1 -1;--average;harmonic | no meaning",
                "--strike-style;average | strike_times is missing"
            })
    void badTradeNamesItsCause(String flags, String message) {
        Run run = Run.of(PRICE, flags.split(";"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,,10,0.2;B,,10,0.2 | | correlation is missing for A and B",
                "A,,10,0.2;B,,10,0.2 | A,B,1.2 | line 2: correlation is 1.2 for A and B",
                "A,,10,0.2;B,,10,0.2 | A,B,0.5;B,A,0.6 | line 3 gives it a second, different value",
                "A,,10,0.2;B,,-10,0.2 | A,B,0 | underlying is B: its price is -10",
                "A,,10,0.2;B,,10,30 | A,B,0 | underlying is B: its vol is 30",
                "A,,10,0.2;B,,10, | A,B,0 | line 3: vol is missing",
                "A,,10,0.2;B,2,10,0.2;B,2,11,0.2 | A,B,0 | lines 3 and 4 quote one instrument twice",
                "A,,10,0.2;B,2,10,0.2;B,,11,0.2 | A,B,0 | lines 3 and 4 give its expiry in different ways",
                "A,,10,0.2;B,soon,10,0.2;B,2,11,0.2 | A,B,0 | line 3: expiry is 'soon'",
                "A,,10,0.2;B,2030-01-01,10,0.2 | A,B,0 | need a valuation_date",
                "A,,10,0.2;B,2,10,0.2;,3,10,0.2 | A,B,0 | line 4: underlying is missing",
                "A,,10,0.2;B,0.5,10,0.2;B,9,10,0.2 | A,B,0.99 | cannot all hold"
            })
    void badMarketNamesItsCause(String rows, String pairs, String message) throws IOException {
        Run run = Run.of(
                "price --type call --strike 20 --expiry 1 --fixings 4 --decay 0.5 --underlying",
                "A B",
                "--market",
                write("market.csv", "underlying,expiry,price,vol\n" + rows.replace(';', '\n')),
                "--correlations",
                write("pairs.csv", "first,second,correlation\n" + (pairs == null ? "" : pairs.replace(';', '\n'))));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void fileHoldsItsLimitOfInstrumentsAndNoMore() throws IOException {
        String rows = IntStream.range(0, 200_000)
                .mapToObj(i -> "F" + i % 1000 + "," + (1 + i / 1000) * 0.25 + ",70,0.3\n")
                .collect(Collectors.joining("", "underlying,expiry,price,vol\n", ""));
        String trade = "price --format csv --type put --strike 70 --expiry 1 --fixings 12 --underlying F999 --market";
        assertThat(Run.of(trade, write("large.csv", rows)).number("price")).isPositive();
        assertThat(Run.of(trade, write("larger.csv", rows + "G,,1,1\n")).err()).contains("more than 200000 rows");
    }

    @Test
    void storedBookKeepsItsOwnColumnsOfTheseNames() {
        String plain = "type,spot,strike,vol,expiry,fixings";
        String row = "call,100,100,0.3,1,12";
        Run run =
                Run.book(plain + ",underlying,amount,amounts,delay,decay,decay\n" + row + ",WTI,5,x,2,\"0,5\",y\n", "");
        assertThat(run.out()).isEqualTo(Run.book(plain + "\n" + row + "\n", "").out());
        assertThat(Run.book(plain + ",amount\n" + row + ",5\n", OIL.strip()).err())
                .contains("'amount' looks like amounts");
        assertThat(Run.of("price" + FEBRUARY).err()).contains("give --market");
    }

    @Test
    void otherCommandsWorkOrSayWhyNot() throws IOException {
        assertThat(Run.of("compare --format csv" + OIL + FEBRUARY).column("method"))
                .containsExactly("mc", "qmc", "levy", "curran", "lower-bound");
        assertThat(Run.of("implied-vol --format csv --price 2.747216" + OIL + FEBRUARY)
                        .number("implied_vol"))
                .isBetween(0.37, 0.4);
        assertThat(Run.of("hedge" + OIL + FEBRUARY).err()).contains("use price --risk");
        Run.of(
                "report" + OIL + FEBRUARY + " --strike 5 --out",
                path("page.html"),
                "--underlying",
                "BRENT WTI",
                "--amounts",
                "1 -1");
        assertThat(Files.readString(folder.resolve("page.html")))
                .contains("2026-03-20", "move in BRENT", "move in WTI")
                .doesNotContain("NaN");
    }

    private static long contracts(String line, String expiry) {
        return Run.of(line + " --explain")
                .err()
                .lines()
                .filter(row -> row.matches(".* WTI +" + expiry + " .*"))
                .count();
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    private List<NamedCsvRecord> read(String name) throws IOException {
        return CsvReader.builder().ofNamedCsvRecord(Files.readString(folder.resolve(name))).stream()
                .toList();
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
