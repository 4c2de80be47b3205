package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settlement tables, matrices, surfaces and rates, as trades read them. In a table here, a tilde ends a line. */
class PublishedMarketsTest {
    private static final String SAMPLES = "../../docs/samples/";
    private static final String MONTH =
            " --type call --underlying CL --strike 68 --valuation-date 2026-01-15 --start 2026-02-01 --expiry 2026-02-27 --fixings daily --calendar NYSE";
    private static final String LEVY = "price --format csv --method levy";
    private static final String DATED = "underlying,expiry,price~CL,2026-01-20,71.5~CL,2026-02-20,70~CL,2026-03-20,66";
    private static final String OIL =
            " --market " + SAMPLES + "oil-settlements.csv --surface " + SAMPLES + "oil-vols.csv";
    private static final String ASSET = " --type put --spot 100 --strike 85 --expiry 1 --fixings 4";

    @TempDir
    Path folder;

    private int files;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "underlying,expiry,settle~CL,Feb-26,71.5~CL,MAR 26,70~CL,April 2026,66",
                "underlying,expiry,settle~CL,202602,71.5~CL,2026-03,70~CL,CLJ26,66",
                "Sym;MMY;SettlePrice;StrkPx~CL;20260300;70,0;~CL;20260300;2,5;68~CL;20260400;66,0;~ZZ;20260301;1;~YY;202603;5;",
                "Product Symbol,Contract Month,Contract Year,Last,Settle,Prior Settle~CL,03,2026,1,70,2~CL,APR,26,1,66,2~XB,03,2026,,,",
                "Symbol,Last,Previous~CLY00 (Cash),71,1~CLH26 (Mar '26),70s,1~CLJ6 Comdty,66,1~CLH26-CLJ26,4,1~Downloaded at noon",
                "Month,Open,Last,Settle~MAR 26,1,69A,70~APR 26,1,65B,66~JLY 26,1,-,60",
                "underlying,expiry,price~CL,20 Feb 2026,70~CL,20-Mar-26,66",
                "underlying,expiry,price~CL,20260220,70~CL,46101,66",
                "underlying,expiry,price~CL,202603.0,70~CL,\"202,604\",66",
                "Ticker,PX_LAST,PX_SETTLE,LAST_TRADEABLE_DT~CLH6 Comdty,1,70,2/20/2026~CLJ6 Comdty,1,66,3/20/2026",
                "Contract Month,Settle (prior),Settlement Price ($/bbl)~Mar-26,1,$70.00~Apr-26,1,$66.00",
                "underlying,expiry,Price (EUR),spot~CL,Mar-26,1,70~CL,Apr-26,1,66~CL,Dec-26,1,60",
                "underlying,price~CLH26,70~CLJ26,66~DAX40,5",
                "underlying,delivery month,settle~CL,2026-03-01,70~CL,2026-04-01,66",
                "Commodity,Contract,Last Trading Day,Close~CL,H26,02/20/2026,70~CL,J26,03/20/2026,66"
            })
    void settlementsReadAsTheirLastTradingDays(String table) throws IOException {
        Run run = Run.of(LEVY + MONTH + " --vol 0.35 --market", write(table));
        assertThat(run.number("price"))
                .isEqualTo(Run.of(LEVY + MONTH + " --vol 0.35 --market", write(DATED))
                        .number("price"));
        assertThat(run.column("warning")).containsExactly("");
    }

    @Test
    void aRuleIsLentOnlyWhenAsked() throws IOException {
        String line = LEVY + MONTH + " --vol 0.35 --underlying WTI --market "
                + write("underlying,expiry,price~WTI,Mar-26,70~WTI,Apr-26,66");
        assertThat(Run.of(line).err()).contains("line 2", "no rule is known for WTI", "--expiry-rule");
        assertThat(Run.of(line + " --expiry-rule XX").err()).contains("expiry-rule is 'XX'", "CL, BRN");
        assertThat(Run.of(line + " --expiry-rule CL").number("price"))
                .isEqualTo(Run.of(LEVY + MONTH + " --vol 0.35 --market", write(DATED))
                        .number("price"));
    }

    @Test
    void doubtfulMarketsSaySo() throws IOException {
        assertThat(Run.of(
                                LEVY + MONTH + " --vol 0.35 --market",
                                write("underlying,expiry,price~CL,2026-02-01,70~CL,2026-03-01,66"))
                        .out())
                .contains("is the first of a month");
        assertThat(Run.of(LEVY + MONTH + " --vol 0.35 --market", write("Symbol,Settle~CLG26,71~CLJ26,66"))
                        .out())
                .contains("2026-02-02 reads CL's contract of 2026-03-20; if a month before that is missing");
        assertThat(Run.of(LEVY + MONTH + " --market", write(DATED)).err())
                .contains("line 3: vol is missing", "--surface");
        assertThat(Run.of(LEVY + MONTH + " --market", write("Contract,Open,High~CLH26,1,2"))
                        .err())
                .contains("line 1 has Contract, Open, High, but no column of prices");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",A,B,C,Z~A,1,0.6,0.3,0~B,0.6,1,-0.1,0~C,0.3,-0.1,1,0~Z,0,0,0,1",
                "Correlations~name;c;b;a~a;30%;60%;100%~b;-0,1;1;~c;1;;",
                "\"A\",\"B\",\"C\"~\"A\",1,0.6,0.3~\"B\",0.6,1,-0.1~\"C\",0.3,-0.1,1",
                "C,B,A,~(ratio),,,~0.3,0.6,1,A~-0.1,1,0.6,B",
                "A,B,C~1,0.6,0.3~0.6,0.9999999999999999,-0.1~0.30000000000000004,-0.1,1"
            })
    void aMatrixReadsAsItsPairs(String matrix) throws IOException {
        assertThat(basket(matrix).number("price"))
                .isEqualTo(basket("first,second,correlation~A,B,0.6~A,C,0.3~B,C,-0.1")
                        .number("price"));
    }

    @Test
    void aBadMatrixNamesItsCause() throws IOException {
        assertThat(basket(",A,B,C~A,0.04,0.01,0").err()).contains("line 2: the diagonal has 0.04");
        assertThat(basket(",A,B,C~A,1,0.6,0.3~B,0.5,1,0~C,0.3,0,1").err())
                .contains("line 3 gives it a second, different value");
        assertThat(basket("x,y,correlation~A,B,0.6").err())
                .contains("line 1 has x, y, correlation, but no column of first names");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tenor,Zero rate~6M,2.0~1Y,5.0~Source: our desk",
                "date,rate~2025-06-01,9%~0.5,2%~2027-01-15,5%",
                "days,discount~0,1~182.5,0.990049833749168~365,0.951229424500714"
            })
    void ratesGrowAndDiscountUnlessARowHasItsOwn(String rates) throws IOException {
        String trade =
                " --valuation-date 2026-01-15 --method exact --type call --spot 100 --strike 0 --vol 0.2 --expiry 1 --fixings 2";
        Run run = Run.book(
                "id,rate\ncurve,\nown,0\n",
                "--rates " + write(rates) + " --scenarios " + write("scenario,rate~up,1%") + trade);
        List<Double> prices = run.column("price").stream().map(Double::valueOf).toList();
        assertThat(prices.get(0)).isCloseTo(50 * (Math.exp(0.01 - 0.05) + 1), within(1e-9));
        assertThat(prices.get(1)).isCloseTo(50 * (Math.exp(0.015 - 0.06) + 1), within(1e-9));
        assertThat(prices.get(2)).isCloseTo(100, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "expiry,yield~1,0.05 | but no column of zero rates or discount factors",
                "expiry,rate~30,0.05~365,0.05 | look like days",
                "expiry,rate~1,0.05~1,0.04 | repeated on line 3",
                "expiry,discount~1,95 | give discount factors, such as 0.95",
                "expiry,rate,discount~1,0.05,~2,,0.9 | line 2: discount is missing: give it",
                "expiry,rate~1,0.05~2,soon | line 3: rate is 'soon'",
                "expiry,rate~2027-01-01,0.05 | needs a valuation_date"
            })
    void badRatesNameTheirCause(String rates, String message) throws IOException {
        assertThat(Run.of(LEVY + ASSET + " --vol 0.2 --rates", write(rates)).err())
                .contains(message);
    }

    @Test
    void aTradeWithNoVolReadsTheSurfaceAndScenariosMoveItWhole() throws IOException {
        String flags = "--method levy --surface " + write("expiry,moneyness,vol~1,0.85,0.3~1,1,0.25~1,1.2,0.22")
                + " --scenarios " + write("scenario,vol,spot~vol,2%,~spot,,-10%");
        List<Double> prices = Run.book(
                        "type,spot,strike,expiry,fixings,vol\nput,100,85,1,4,\nput,100,85,1,4,0.3\nput,200,170,1,4,\nput,100,85,1,4,0.1\n",
                        flags)
                .column("price")
                .stream()
                .map(Double::valueOf)
                .toList();
        for (int scenario = 0; scenario < 3; scenario++) {
            assertThat(prices.get(scenario))
                    .isCloseTo(prices.get(3 + scenario), within(1e-5))
                    .isCloseTo(prices.get(6 + scenario) / 2, within(1e-9));
        }
        assertThat(prices.get(9)).isEqualTo(Run.of(LEVY + ASSET + " --vol 0.1").number("price"));
    }

    @Test
    void aContractWithNoQuotesTakesItsNeighboursSmile() throws IOException {
        String market =
                " --market " + write("underlying,expiry,price,vol~F,0.5,50,0.9~F,1,100,0.9~F,1.5,200,0.9~F,2,80,0.9");
        String surface = " --surface "
                + write(
                        "underlying,expiry,moneyness,vol~F,0.5,0.9,0.32~F,0.5,1,0.3~F,1.5,0.9,0.26~F,1.5,1,0.25~F,3,1,0.2");
        String european = LEVY + " --product european --type put --underlying F" + market;
        Run between = Run.of(european + surface + " --strike 90 --expiry 1");
        assertThat(between.number("price"))
                .isCloseTo(flat(100, 90, 1, Math.sqrt(0.25 * 0.32 * 0.32 + 0.75 * 0.26 * 0.26)), within(1e-3));
        assertThat(between.out()).contains("F's contract at 1.0 years has no quotes");
        assertThat(between.err()).contains("left out 1 quote with no priced contract in the market, on line 6");
        assertThat(Run.of(european + surface + " --strike 72 --expiry 2").number("price"))
                .isCloseTo(flat(80, 72, 2, 0.26), within(1e-4));
    }

    @Test
    void localVolNeedsASurfaceAndThenEveryCommandTakesIt() throws IOException {
        String local = " --model local-vol --paths 4096";
        for (String unquoted : List.of(ASSET, ASSET + " --vol 0.2", MONTH + " --market " + write(DATED))) {
            assertThat(Run.of("price" + local + unquoted).err()).contains("surface is missing", "give a surface");
        }
        assertThat(Run.of("price --explain" + local + OIL + MONTH).out())
                .contains("expected_average")
                .doesNotContain("read_at_strike");
        assertThat(Run.of("compare --format csv" + local + OIL + MONTH).column("model"))
                .startsWith("local-vol")
                .endsWith("black-scholes");
        assertThat(Run.of("implied-vol --format csv --price 3.5 --model local-vol" + OIL + MONTH)
                        .number("implied_vol"))
                .isEqualTo(Run.of("implied-vol --format csv --price 3.5" + OIL + MONTH)
                        .number("implied_vol"));
        Path page = folder.resolve("local.html");
        Run.of("report" + local + OIL + MONTH + " --out", page.toString());
        assertThat(page).content().contains("qmc, local-vol", "levy, black-scholes");
    }

    @Test
    void localVolScenariosKeepTheStepsAndDrawsOfTheBase() throws IOException {
        Run run = Run.book(
                "type,strike\nput,90\ncall,100",
                "--spot 100 --rate 0.03 --expiry 1 --fixings 12 --model local-vol --surface " + SAMPLES
                        + "vols.csv --scenarios " + write("scenario,spot_add~tiny,1e-7"));
        assertThat(run.column("change"))
                .hasSize(4)
                .allSatisfy(change -> assertThat(Double.parseDouble(change)).isCloseTo(0, within(1e-6)));
    }

    @Test
    void everyCommandTakesASurface() throws IOException {
        assertThat(Run.of("price --explain" + OIL + MONTH).out())
                .containsPattern("contract +read_at_strike +vol\n(CL +2026-0[23]-20 +68 +0\\.[34]\\d+\n){2}");
        assertThat(String.join(" ", Run.of("compare --format csv" + OIL + MONTH).column("model")))
                .isEqualTo("black-scholes ".repeat(5) + "local-vol local-vol");
        assertThat(Run.of("implied-vol --format csv --price 3.5" + OIL + MONTH).number("implied_vol"))
                .isBetween(0.2, 0.5);
        assertThat(Run.of("hedge --surface " + SAMPLES + "vols.csv" + ASSET).err())
                .contains("surface is given", "flat market");
        assertThat(Run.of("price --model bachelier" + OIL + MONTH).err()).contains("vol is missing");
        Path page = folder.resolve("page.html");
        for (String trade : List.of(OIL + MONTH, " --surface " + SAMPLES + "vols.csv" + ASSET)) {
            assertThat(Run.of("report" + trade + " --out " + page).status()).isZero();
            assertThat(page).content().contains("Gamma").doesNotContain("NaN");
        }
    }

    @Test
    void theSurfacePageKeepsNamesAsText() throws IOException {
        String quotes = write("underlying,expiry,strike,vol~=<b>,1,90,0.25~=<b>,1,110,0.2");
        for (String picture : List.of("page.html", "page.svg")) {
            Run run = Run.of(
                    "surface --spot 100 --format csv --out",
                    folder.resolve(picture).toString(),
                    quotes);
            assertThat(run.out())
                    .startsWith("underlying,expiry,strike,vol,fitted")
                    .contains("'=<b>");
            assertThat(folder.resolve(picture))
                    .content()
                    .contains("<svg", "1 year")
                    .doesNotContain("<b>", "NaN");
        }
        assertThat(folder.resolve("page.html")).content().contains("local vol");
    }

    private static double flat(double price, double strike, double expiry, double vol) {
        return Pricer.exact()
                .price(EuropeanOption.of(OptionType.PUT, strike, expiry), Market.blackScholes(price, vol))
                .price();
    }

    private Run basket(String correlations) throws IOException {
        return Run.of(
                LEVY + " --type call --strike 30 --expiry 1 --fixings 4 --underlying",
                "A B C",
                "--market",
                write("underlying,price,vol~A,10,0.2~B,10,0.3~C,10,0.4"),
                "--correlations",
                write(correlations));
    }

    private String write(String table) throws IOException {
        return Files.writeString(folder.resolve(++files + ".csv"), table.replace('~', '\n'))
                .toString();
    }
}
