package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.book.trade.Column;
import dev.meanpath.command.Command;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceCommandTest {
    @Test
    void aloneItShowsAnExampleThatWorks() {
        Run run = Run.of("price");
        assertThat(run.status()).isEqualTo(Command.WRONG_USAGE);
        String example = run.err()
                .lines()
                .filter(line -> line.startsWith("  meanpath "))
                .findFirst()
                .orElseThrow();
        assertThat(Run.of(example.substring("  meanpath ".length())).status()).isZero();
    }

    @Test
    void helpHasEveryColumnUnderAHeading() {
        String help = Run.of("price --help").out();
        assertThat(help)
                .containsSubsequence(
                        "--greeks", "The option:", "--strike=", "The market:", "--spot", "How to price:", "--seed");
        String grouped = help.substring(help.indexOf("The option:"), help.indexOf("Examples:"));
        assertThat(Column.values()).allSatisfy(column -> assertThat(grouped).contains(column.flag()));
    }

    @Test
    void switchesCanBeTurnedOff() {
        String levy = " --format csv --method levy " + Run.TRADE;
        assertThat(Run.of("price --explain=false --greeks=false" + levy)).isEqualTo(Run.of("price" + levy));
        assertThat(Run.of("compare --greeks=false --paths 1000" + levy).out())
                .contains("price")
                .doesNotContain("delta");
        assertThat(Run.of("price --greeks=maybe" + levy).err()).contains("greeks is 'maybe'", "true or false");
    }

    private static final String PRICE = "price " + Run.TRADE;

    @Test
    void csvHasTheAgreedColumnsAndEveryDigitInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Run run = Run.of(PRICE + " --method mc --paths 10000 --seed 5 --quantity -3 --greeks --format csv");
            Valuation expected = Pricer.monteCarlo()
                    .paths(10_000)
                    .seed(5)
                    .price(
                            AsianOption.call(100).expiry(1).fixings(Fixings.even(12)),
                            Market.blackScholes(100, 0.3).withRate(0.05));
            assertThat(run.out())
                    .startsWith("id,method,price,std_error,ci_low,ci_high,paths,value,warning,error,delta,delta_error,"
                            + "gamma,gamma_error,vega,vega_error,rho,rho_error,theta,theta_error\n");
            assertThat(run.number("price")).isEqualTo(expected.price());
            assertThat(run.number("value")).isEqualTo(-3 * expected.price());
            assertThat(Run.of(PRICE + " --method exact").out()).containsPattern("price +8.474289537\n");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void jsonHasNumbersAndNulls() {
        assertThat(Run.of(PRICE + " --method exact --format json --id", "a\"b").out())
                .contains("\"id\" : \"a\\\"b\"", "\"price\" : 8.47428953", "\"error\" : null");
    }

    @ParameterizedTest
    @CsvSource({
        "--vol NaN, vol is 'NaN'",
        "--spot 1e999, spot is Infinity",
        "--vol -0.1, vol is -0.1",
        "--vol 30, percentage",
        "--fixings 9999999999, fixings is 9999999999",
        "--fixings often, fixings is 'often'",
        "--paths 1e30, paths is '1e30'",
        "--past-count 3, past_average is missing",
        "--past-average 99, past_count is missing",
        "--type cal, 'one of call, put'",
        "--paths 100 --tolerance 0.1, keep one",
        "--strike-style floating, leave it blank",
        "--expiry 2026-01-01, valuation_date",
        "--threads 0, threads is 0",
        "--format xml, format is 'xml'",
        "--divident 0.1, --dividend",
        "--vols 0.3, 12 remaining fixings"
    })
    void badInputIsWrongUsageAndNamesItsField(String flags, String message) {
        Run run = Run.of(PRICE + " " + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).hasLineCount(1);
    }

    @Test
    void columnThatDoesNotApplyIsReported() {
        assertThat(Run.of(PRICE + " --product european --format csv").column("warning"))
                .containsExactly("fixings does not apply to this trade and was ignored");
    }

    @Test
    void ladderHasARowForEachStrike() {
        Run run = Run.of(PRICE.replace(" --strike 100", "") + " --method levy --format csv --strikes", "90 100");
        assertThat(run.column("strike")).containsExactly("90.0", "100.0");
        assertThat(run.column("price").get(1))
                .isEqualTo(Run.of(PRICE + " --method levy --format csv")
                        .column("price")
                        .get(0));
    }

    @Test
    void compareListsEveryMethodThatApplies() {
        Run run = Run.of("compare " + Run.TRADE + " --paths 20000 --format csv");
        assertThat(run.column("method"))
                .containsExactly("mc", "qmc", "exact", "levy", "curran", "lower-bound", "upper-bound", "root3");
        assertThat(run.number("distance")).isCloseTo(run.number("price") - 8.4742895370, within(1e-9));
    }

    @Test
    void impliedVolInvertsThePrice() {
        assertThat(Run.of("implied-vol --price 8.4742895370 --format csv " + Run.TRADE.replace(" --vol 0.3", ""))
                        .number("implied_vol"))
                .isCloseTo(0.3, within(1e-9));
    }

    @Test
    void infoHelpAndVersion() {
        assertThat(Run.of("info --format csv").column("kernel")).containsExactly("vector");
        assertThat(Run.of("info --kernel scalar").out()).contains("scalar", "asked for");
        assertThat(Run.of("--version").out()).startsWith("meanpath ");
        for (String command : List.of("price", "book", "compare", "implied-vol", "report", "vol", "hedge", "info")) {
            assertThat(Run.of(command + " --help").out()).contains("Examples:\n  meanpath " + command);
        }
        assertThat(Run.of("prise").status()).isEqualTo(2);
    }

    @Test
    void tableAloneShowsTheTimeAndTheSpeed() {
        String line = "price " + Run.TRADE + " --method mc --paths 100000";
        Matcher shown = Pattern.compile("kernel +\\w+\nseconds +(\\S+)\nspeed +(\\S+) million path-steps a second\n")
                .matcher(Run.of(line).out());
        assertThat(shown.find()).isTrue();
        double pathSteps = Double.parseDouble(shown.group(1)) * Double.parseDouble(shown.group(2)) * 1e6;
        assertThat(pathSteps).as("both are rounded to two digits").isBetween(1.2e6 * 0.9, 1.2e6 * 1.11);
        assertThat(Run.of(line + " --method levy").out()).contains("seconds").doesNotContain("speed");
        assertThat(Run.of(line + " --format csv").out()).doesNotContain("seconds", "speed");
    }

    @Test
    void precisionIsAFlagAndSaysWhenDoubleStandsIn() {
        String line = PRICE + " --method mc --format csv ";
        Valuation expected = Pricer.monteCarlo()
                .precision(Precision.SINGLE)
                .paths(9000)
                .price(
                        AsianOption.call(100).expiry(1).fixings(Fixings.even(12)),
                        Market.blackScholes(100, 0.3).withRate(0.05));
        assertThat(Run.of(line + "--paths 9000 --precision single").number("price"))
                .isEqualTo(expected.price())
                .isNotEqualTo(Run.of(line + "--paths 9000 --precision double").number("price"));
        assertThat(Run.of(line + "--method qmc --tolerance 1e-5 --precision single")
                        .column("warning"))
                .singleElement()
                .asString()
                .contains("ran in double precision");
        assertThat(Run.of(line + "--precision half").err()).contains("precision is 'half'", "double, single");
    }
}
