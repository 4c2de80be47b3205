package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VarCommandTest {
    private static final String SAMPLES = "../../docs/samples/";
    private static final String OIL =
            " --market " + SAMPLES + "oil-market.csv --correlations " + SAMPLES + "oil-correlations.csv"
                    + " --valuation-date 2026-01-15 --start 2026-02-02 --expiry 2026-02-27 --fixings daily --rate 0.04";
    private static final String MIXED = """
            id,quantity,type,underlying,amounts,strike,method,paths,barrier,barrier_type,model,variance,long_variance,reversion,vol_of_vol,vol_correlation
            plain,1000,call,WTI,,70,,,,,,,,,,
            far,-3000,put,WTI,,50,,,,,,,,,,
            formula,-700,call,BRENT,,75,levy,,,,,,,,,
            spread,-2000,call,BRENT WTI,1 -1,5,,,,,,,,,,
            barrier,500,put,WTI,,72,,4096,55,down-and-out,,,,,,
            heston,-800,put,WTI,,68,,4096,,,heston,0.16,0.16,2,0.8,-0.4
            local,600,call,WTI,,72,,4096,,,local-vol,,,,,
            """;

    @TempDir
    Path folder;

    /** Prices fall by up to three quarters or rise by half, as in April 2020, and the curve and the vols move apart from them. */
    @Test
    void aMixedBookAgreesWithAFullRevaluation() throws IOException {
        var random = new SplittableRandom(1);
        var moves = new StringBuilder("scenario,underlying,nearby,spot,vol\n");
        for (int i = 0; i < 40; i++) {
            double move = i % 5 == 0 ? random.nextDouble(-0.75, 0.5) : 0.03 * random.nextGaussian();
            moves.append("s%d,WTI,2,%s,%s\ns%1$d,WTI,3+,%s,\ns%1$d,BRENT,,%s,\n"
                    .formatted(i, move, random.nextDouble(-0.03, 0.1), 0.8 * move, random.nextDouble(0.6, 1) * move));
        }
        String vols = Files.readString(Path.of(SAMPLES + "oil-vols.csv"))
                .replaceAll("(?m)^2", "WTI,2")
                .replace("expiry", "underlying,expiry");
        int estimated = assertAgrees(
                MIXED,
                OIL + " --surface " + file("v.csv", vols) + " --scenarios " + file("s.csv", moves.toString()),
                40);
        assertThat(estimated).isGreaterThan(20);
    }

    /** One price moves, so the formula is interpolated too: over daily moves, and over some that cross the strike from far away. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.7})
    void movesAlongOneLineAgreeToo(double largest) throws IOException {
        String moves = IntStream.range(0, 200)
                .mapToObj(i -> "s" + i + "," + largest * Math.sin(i) + "\n")
                .collect(Collectors.joining("", "scenario,spot\n", ""));
        String book =
                "type,strike,expiry,quantity\ncall,100,1,1000\nput,80,0.5,-3000\ncall,130,0.25,-2000\nput,101,0.002,500\n";
        assertThat(assertAgrees(book, " " + Run.TRADE + " --scenarios " + file("s.csv", moves), 200))
                .isGreaterThan(150);
    }

    /** The formula is the same for both trades, so the whole risk is in what it leaves out. */
    @Test
    void aBookThatIsHedgedByTheFormulaAgreesToo() throws IOException {
        String moves = IntStream.range(0, 60)
                .mapToObj(i -> "s" + i + "," + 0.6 * Math.sin(i) + "," + 0.1 * Math.cos(7 * i) + "\n")
                .collect(Collectors.joining("", "scenario,spot,vol\n", ""));
        int estimated = assertAgrees(
                "id,quantity,method\na,1e6,\nb,-1e6,curran\n",
                " " + Run.TRADE + " --scenarios " + file("s.csv", moves),
                60);
        assertThat(estimated).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.99, 1", "0.985, 2", "97%, 3", "0.7, 30", "0.001, 100"})
    void theTailIsTheCeilingOfItsShare(String confidence, int tail) throws IOException {
        String moves = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> i + "," + i + "\n")
                .collect(Collectors.joining("", "scenario,spot_add\n", ""));
        Run run = var(
                "quantity\n-1\n",
                " --product swap --spot 100 --strike 90 --vol 0.3 --expiry 1 --fixings 2 --confidence " + confidence
                        + " --scenarios " + file("s.csv", moves));
        assertThat(run.out()).startsWith("value,scenarios,confidence,var,expected_shortfall\n");
        assertThat(run.number("value")).isCloseTo(-10, within(1e-9));
        assertThat(run.number("var")).isCloseTo(101 - tail, within(1e-9));
        assertThat(run.number("expected_shortfall")).isCloseTo(100.5 - tail / 2.0, within(1e-9));
    }

    @Test
    void aTradeThatFailsAnywhereIsNamedAndInNoFigure() throws IOException {
        String moves = IntStream.rangeClosed(1, 20)
                .mapToObj(i -> "d" + i + "," + (i == 7 ? 40 : -i) + "\n")
                .collect(Collectors.joining("", "scenario,spot_add\n", ""));
        String flags = " " + Run.TRADE + " --out " + folder.resolve("p.html") + " --scenarios " + file("s.csv", moves);
        Run sound = var("id,spot\ngood,100\n", flags);
        Run run = var("id,spot\n<b>bad</b>,x\ngood,100\nlow,19.5\nhuge,1e300\n", flags);
        assertThat(List.of(sound.status(), run.status())).containsExactly(0, 1);
        assertThat(run.out()).isEqualTo(sound.out());
        assertThat(run.err()).contains("<b>bad</b>: line 2", "low: line 4", "scenario d20", "3 trades have failed");
        assertThat(folder.resolve("p.html"))
                .content()
                .contains("&lt;b&gt;bad", "scenario d20")
                .doesNotContain("<b>bad", "NaN");
    }

    @Test
    void sharesAddUpAndGoToTheContractThatMoved() throws IOException {
        String book =
                "id,quantity,type,underlying,amounts,strike\nlong,1000,call,WTI,,70\nspread,-900,call,BRENT WTI,1 -1,5\nidle,5,put,BRENT,,70\n";
        Run run = var(
                book,
                OIL + " --out " + folder.resolve("p.html") + " --scenarios "
                        + file("s.csv", "scenario,underlying,nearby,spot\ndown,WTI,2,-20%\nup,WTI,2,5%\n"));
        assertThat(run.err()).contains("trade idle: no scenario moves BRENT 2026-02-27");
        String page = Files.readString(folder.resolve("p.html")).replace("\n", "");
        assertThat(page)
                .containsPattern("WTI 2026-02-20</td><td>[\\d,.]+</td><td>100.0%")
                .containsPattern("WTI 2026-03-20</td><td>[0.]+</td><td>0.0%");
        double trades = Pattern.compile("(long|spread|idle)</td><td>([-\\d,.]+)")
                .matcher(page)
                .results()
                .mapToDouble(row -> Double.parseDouble(row.group(2).replace(",", "")))
                .sum();
        assertThat(trades).isCloseTo(run.number("expected_shortfall"), within(0.15));
    }

    @Test
    void mistakesAreRefusedBeforeTheWorkAndSpoilNoFile() throws IOException {
        String moves = file("s.csv", "scenario,spot\na,1%\n");
        Map.of(
                        "",
                        "scenarios is missing",
                        " --scenarios " + moves + " --confidence 99",
                        "such as 0.99",
                        " --scenarios " + moves + " --totals " + moves,
                        "holds something else",
                        " --scenarios " + moves + " --out " + moves,
                        "is no page",
                        " --scenarios " + file("none.csv", "scenario,spot\n"),
                        "at least one")
                .forEach((flags, message) -> {
                    Run run = var("quantity\n1\n", " " + Run.TRADE + flags);
                    assertThat(run.status()).isEqualTo(2);
                    assertThat(run.err()).contains(message);
                });
        assertThat(Path.of(moves)).hasContent("scenario,spot\na,1%\n");
    }

    /** Returns how many scenarios were left as estimates. */
    private int assertAgrees(String book, String flags, int scenarios) throws IOException {
        Run full = Run.book(book, flags.strip());
        assertThat(full.status()).as(full.out() + full.err()).isZero();
        double[] changes = new double[scenarios + 1];
        List<Double> rows = full.numbers("change");
        IntStream.range(0, rows.size()).forEach(row -> changes[row % changes.length] += rows.get(row));
        double[] worst =
                Arrays.stream(changes).skip(1).sorted().limit(scenarios / 10).toArray();

        Run run = var(book, flags + " --confidence 0.9 --totals " + folder.resolve("t.csv"));
        assertThat(run.number("var")).isCloseTo(-worst[worst.length - 1], within(1e-8));
        assertThat(run.number("expected_shortfall"))
                .isCloseTo(-Arrays.stream(worst).average().orElseThrow(), within(1e-8));
        Run totals = new Run(0, Files.readString(folder.resolve("t.csv")), "");
        int estimated = 0;
        for (int i = 0; i < scenarios; i++) {
            double miss = Math.abs(totals.numbers("change").get(i) - changes[i + 1]);
            assertThat(miss).isLessThanOrEqualTo(totals.numbers("change_error").get(i));
            estimated += miss > 1e-8 ? 1 : 0;
        }
        return estimated;
    }

    private static Run var(String book, String flags) {
        return Run.fed(book.getBytes(StandardCharsets.UTF_8), "var -" + flags);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
