package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** April 2020, when oil went negative. The prices are Cushing WTI spot, from the U.S. Energy Information Administration. */
class DatedTradeTest {
    private static final Path PRICES = Path.of("../../docs/samples/wti-april-2020.csv");
    private static final String PUT =
            "price --format csv --type put --strike 17 --rate 0.01 --dividend 0.01 --start 2020-04-01"
                    + " --expiry 2020-04-30 --fixings daily --calendar NYSE --valuation-date 2020-04-21 --method exact --history "
                    + PRICES;
    private static final String BACHELIER = PUT + " --model bachelier --vol 60";

    @TempDir
    Path folder;

    @Test
    void knownFixingsComeFromTheHistory() {
        Run run = Run.of(BACHELIER + " --spot 8.91 --explain");
        assertThat(run.number("price")).isCloseTo(2.515200, within(5e-7));
        assertThat(run.err())
                .containsPattern("fixings +21\n")
                .containsPattern("known_fixings +14\n")
                .containsPattern("known_average +17.42642857")
                .contains("-36.98");
        assertThat(Run.of(PUT + " --vol 40%").number("price")).isCloseTo(2.411786, within(5e-7));
    }

    @Test
    void laterPricesAreNotLookedAt() throws IOException {
        Path spoilt = Files.writeString(
                folder.resolve("spoilt.csv"), Files.readString(PRICES).replaceAll("(2020-04-2[2-9]),.*", "$1,rubbish"));
        assertThat(Run.of(BACHELIER + " --history", spoilt.toString())).isEqualTo(Run.of(BACHELIER));
    }

    @Test
    void statedPastGivesTheSamePrice() {
        Run run = Run.of(BACHELIER.replace(" --history " + PRICES, "")
                + " --spot 8.91 --past-count 14 --past-average 17.426428571428571");
        assertThat(run.number("price")).isCloseTo(2.515200, within(5e-7));
    }

    @Test
    void negativeFixingIsNamed() {
        assertThat(Run.of(PUT + " --vol 0.4 --average geometric").err()).contains("2020-04-20");
        Run vol = Run.of("vol --format csv " + PRICES);
        assertThat(vol.status()).isEqualTo(1);
        assertThat(vol.err()).contains("2020-04-20");
        assertThat(vol.column("lognormal")).containsExactly("");
        assertThat(vol.number("normal")).isPositive();
        assertThat(Run.of("vol --format csv --to 2020-04-17 " + PRICES).number("observations"))
                .isEqualTo(12);
    }

    @Test
    void onAndAfterTheLastDayTheAverageIsKnown() {
        assertThat(Run.of(BACHELIER + " --valuation-date 2020-04-30").number("price"))
                .isCloseTo(17 - 16.547619, within(5e-7));
        assertThat(Run.of(BACHELIER + " --valuation-date 2020-05-04 --payment 2020-05-07 --spot 20")
                        .number("price"))
                .isCloseTo((17 - 16.547619) * Math.exp(-0.03 / 365), within(5e-7));
        assertThat(Run.of(BACHELIER + " --valuation-date 2020-05-04 --spot 20").err())
                .contains("paid before the valuation date");
    }

    @Test
    void missingFixingIsNamed() {
        assertThat(Run.of(BACHELIER + " --calendar weekends").err()).contains("no price for the fixing on 2020-04-10");
    }

    @Test
    void hedgeAlongTheHistoryEndsAtThePayoff() {
        Run run = Run.of(BACHELIER.replace("price --format", "hedge --format")
                + " --valuation-date 2020-04-01 --rate 0 --dividend 0 --cost 1% --every 2");
        double[] spots = numbers(run, "spot");
        double[] shares = numbers(run, "shares");
        double gains = IntStream.range(0, 20)
                        .mapToDouble(i -> shares[i] * (spots[i + 1] - spots[i]))
                        .sum()
                - Arrays.stream(numbers(run, "cost")).sum();
        double own = 17 - 16.547619 - run.number("price");
        assertThat(run.column("date")).hasSize(21).endsWith("2020-04-30");
        assertThat(shares[1]).isEqualTo(shares[0]).isNotEqualTo(shares[2]);
        assertThat(numbers(run, "unhedged_pnl")[20]).isCloseTo(own, within(1e-6));
        assertThat(numbers(run, "hedged_pnl")[20]).isCloseTo(own + gains, within(1e-6));
    }

    private static double[] numbers(Run run, String column) {
        return run.column(column).stream().mapToDouble(Double::parseDouble).toArray();
    }
}
