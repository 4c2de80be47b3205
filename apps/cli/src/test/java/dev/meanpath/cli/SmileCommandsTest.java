package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.book.hedge.PathSampler;
import dev.meanpath.command.Command;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.StochasticVol;
import dev.meanpath.pricing.Pricer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmileCommandsTest {
    private static final String HESTON =
            "--type call --spot 100 --strike 100 --rate 0.05 --expiry 1 --fixings 12 --model heston"
                    + " --variance 0.04 --long-variance 0.04 --reversion 2 --vol-of-vol 60% --vol-correlation -0.7";

    private static final String HEADER = "model,type,spot,strike,expiry,fixings,vol,jump_rate,jump_mean,jump_vol";

    @TempDir
    Path folder;

    @Test
    void priceCompareAndReportWorkAndHedgeRefuses() throws IOException {
        Run price = Run.of("price " + HESTON + " --format csv");
        assertThat(price.number("price")).isCloseTo(5.95807, within(4.5 * price.number("std_error") + 1e-5));
        assertThat(Run.of("price " + HESTON + " --explain").out()).contains("expected_average");
        assertThat(Run.of("compare " + HESTON + " --format csv").column("method"))
                .containsExactlyInAnyOrder("mc", "qmc", "lower-bound");
        for (String more : List.of("", " --fixings continuous --method lower-bound")) {
            Path page = folder.resolve("page.html");
            assertThat(Run.of("report " + HESTON + more + " --out", page.toString())
                            .status())
                    .isZero();
            assertThat(Files.readString(page)).contains("Sample paths", "Gamma").doesNotContain("NaN");
        }
        Run hedge = Run.of("hedge " + HESTON);
        assertThat(hedge.status()).isEqualTo(Command.WRONG_USAGE);
        assertThat(hedge.err()).contains("model is heston", "price --greeks");
    }

    @Test
    void sampledPathsKeepTheirForward() {
        Market market = Market.bates(100, new StochasticVol(0.04, 0.04, 2, 0.6, -0.7), new Jumps.Merton(2, -0.2, 0.1))
                .withRate(0.1);
        var sampler = new PathSampler(EuropeanOption.of(OptionType.CALL, 100, 1), market, new double[] {0, 0.5, 1}, 1);
        List<double[]> paths = sampler.blocks(40_000).flatMap(List::stream).toList();
        assertThat(paths.get(0)[0]).isEqualTo(100);
        DoubleSummaryStatistics ends =
                paths.stream().mapToDouble(path -> path[2]).summaryStatistics();
        assertThat(ends.getAverage()).isCloseTo(100 * Math.exp(0.1), within(0.9));
        assertThat(ends.getMin()).isLessThan(30);
    }

    @Test
    void volScenarioShiftsTheRootOfTheVariance() throws IOException {
        Path scenarios = Files.writeString(folder.resolve("s.csv"), "scenario,vol\nup,0.1\n");
        String flags = HESTON.replace("--variance 0.04", "").replace("  ", " ") + " --method lower-bound";
        List<String> prices = Run.book("id,variance\na,0.04\nb,0.09\n", flags + " --scenarios " + scenarios)
                .column("price");
        assertThat(Double.parseDouble(prices.get(1))).isCloseTo(Double.parseDouble(prices.get(2)), within(1e-9));
    }

    @Test
    void scenarioSharesTheBasesDrawsThoughTheBaseGrewInRounds() throws IOException {
        Path scenarios = Files.writeString(folder.resolve("s.csv"), "scenario,spot_add\nup,0.01\n");
        Run run = Run.book(
                "id,strike\na,100\n", HESTON + " --method mc --control none --tolerance 0.01 --scenarios " + scenarios);
        // On other draws the change would be noise of about 0.014.
        assertThat(Double.parseDouble(run.column("change").get(1))).isCloseTo(0.0068, within(3e-4));
    }

    @Test
    void modelsColumnsMeanNothingToOtherRows() {
        String stored = "type,spot,strike,expiry,fixings,vol,variance,kappa\ncall,100,100,1,12,0.3,\"1,5 high\",x\n";
        Run run = Run.book(stored, "");
        assertThat(run.status()).isZero();
        assertThat(run.column("warning")).containsExactly("");
        assertThat(Run.of("price " + Run.TRADE + " --jump-rate 2 --format csv")
                        .column("warning")
                        .get(0))
                .contains("jump_rate does not apply");
    }

    @Test
    void missingOrMisspeltColumnFailsOnlyItsModelsRows() {
        String rows = "\nmerton,call,100,100,1,12,0.2,1,-0.1,0.1\n,call,100,100,1,12,0.2,,,\n";
        assertThat(Run.book(HEADER + rows, "").column("error")).containsExactly("", "");
        List<String> errors = Run.book(HEADER.replace("jump_mean", "jump_maen") + rows, "--jump-mean 0")
                .column("error");
        assertThat(errors.get(0)).contains("'jump_maen' looks like jump_mean");
        assertThat(errors.get(1)).isEmpty();
        assertThat(Run.book(HEADER + rows.replace("merton", "kou"), "")
                        .column("error")
                        .get(0))
                .contains("up_chance is missing");
    }

    @Test
    void calibratePrintsColumnsThatPriceTakesAndDrawsTheFit() throws IOException {
        Market market = Market.merton(50, 0.2, new Jumps.Merton(1, -0.15, 0.1)).withRate(0.04);
        var text = new StringBuilder("Expiry;Strike;Vol;Forward\n");
        for (int i = 0; i < 12; i++) {
            var option = EuropeanOption.of(OptionType.CALL, 40 + 4 * (i % 6), i < 6 ? 0.25 : 1);
            double price = Pricer.exact().price(option, market).price();
            double vol =
                    Pricer.exact().impliedVol(option, Market.blackScholes(50, 0).withRate(0.04), price);
            String forward = i % 2 == 0 ? "" : "" + 50 * Math.exp(0.04 * option.expiry());
            text.append((option.expiry() + ";" + option.strike() + ";" + 100 * vol + "%;" + forward + "\n")
                    .replace('.', ','));
        }
        Path file = Files.writeString(folder.resolve("<b>.csv"), text);
        for (String picture : List.of("fit.html", "fit.svg")) {
            Run run = Run.of(
                    "calibrate --model merton --spot 50 --rate 4% --format csv --out",
                    folder.resolve(picture).toString(), file.toString());
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out()).startsWith("vol,jump_rate,jump_mean,jump_vol,rms_error");
            assertThat(run.number("jump_mean")).isCloseTo(-0.15, within(1e-5));
            assertThat(Files.readString(folder.resolve(picture)))
                    .contains("<svg", "0.25 years")
                    .doesNotContain("<b>");
        }
    }

    @Test
    void calibrateNamesTheLineOfABadQuote() {
        byte[] quotes = "expiry,strike,vol\n1,100,0.2\n1,110,22\n".getBytes(StandardCharsets.UTF_8);
        Run run = Run.fed(quotes, "calibrate - --model heston --spot 100");
        assertThat(run.status()).isEqualTo(Command.WRONG_USAGE);
        assertThat(run.err()).contains("line 3: vol is 22", "0.25");
        assertThat(Run.fed(quotes, "calibrate - --model heston").err()).contains("spot is missing");
    }

    @Test
    void calibrateRefusesQuotesInOtherUnitsAndTakesTheColumnThatItNames() {
        String relative = "expiry,%s,vol\n0.1,0.9,0.22\n0.1,1,0.2\n0.1,1.1,0.21\n";
        String inDays = "%s,strike,vol\n30,90,0.22\n91,100,0.2\n182,110,0.21\n";
        assertThat(calibrate(relative.formatted("strike")).err())
                .contains("3 of 3 quotes", "name their column moneyness");
        assertThat(calibrate(inDays.formatted("expiry")).err()).contains("30 to 182 years", "name the column days");
        assertThat(calibrate("expiry,strike,vol\n7,100,0.2\n14,100,0.2\n").err())
                .contains("look like days");
        for (String quotes :
                List.of(relative.formatted("moneyness"), inDays.formatted("days"), inDays.formatted("years"))) {
            Run run = calibrate(quotes);
            assertThat(run.err()).isEmpty();
            assertThat(run.number("vol")).isCloseTo(0.21, within(1e-7));
        }
    }

    @Test
    void calibrateSaysHowManyQuotesDidNotCount() {
        String quotes = "days,strike,vol\n14,95,0.22\n14,100,0.2\n14,105,0.19\n14,108,0.19\n14,1e6,0.4\n";
        assertThat(Run.fed(quotes.getBytes(StandardCharsets.UTF_8), "calibrate - --model merton --spot 100")
                        .err())
                .contains("1 of 5 quotes", "did not count");
    }

    @Test
    void impliedVolUnderHestonIgnoresNoVolThatWasNotGiven() {
        String line = "implied-vol --type call --spot 100 --strike 100 --expiry 1 --fixings 1 --price 8 --model heston"
                + " --variance 0.04 --long-variance 0.04 --reversion 2 --vol-of-vol 0.5 --vol-correlation -0.7";
        assertThat(Run.of(line).err()).isEmpty();
        assertThat(Run.of(line + " --vol 0.3").err()).contains("ignor");
    }

    private static Run calibrate(String quotes) {
        return Run.fed(
                quotes.getBytes(StandardCharsets.UTF_8), "calibrate - --model black-scholes --spot 100 --format csv");
    }
}
