package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
    private static final String SAMPLES = "../../docs/samples/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"--fixings 4, 14", "--model bachelier --fixings continuous, 8", "--product european --vol 0, 8"})
    void pageIsSelfContainedAndKeepsUsersTextAsText(String flags, int charts) throws IOException {
        Path page = folder.resolve("trade.html");
        Run run =
                Run.of("report " + Run.TRADE + " " + flags + " --id <script>alert(1)</script> --out", page.toString());
        assertThat(run.status()).as(run.err()).isZero();
        String html = Files.readString(page);
        assertThat(html)
                .contains("&lt;script&gt;", "Distribution of the", "Theta")
                .doesNotContain("<script", "src=", "href=\"http", "NaN");
        assertThat(html.split("<svg [^>]*viewBox", -1)).hasSize(charts + 1);
    }

    @Test
    void chartsStayReadableFarFromTheMoney() throws IOException {
        Path page = folder.resolve("far.html");
        Run.of("report " + Run.TRADE + " --strike 400 --out", page.toString());
        String html = Files.readString(page).replaceAll(">\\s+", ">").replaceAll("\\s+<", "<");
        String histogram = html.substring(html.lastIndexOf("<svg xmlns", html.indexOf("Distribution of the")));
        assertThat(histogram.substring(0, histogram.indexOf("<svg xmlns", 1)))
                .contains("the strike, 400, is off the chart", ">120<")
                .doesNotContain(">300<");
        assertThat(html).contains(">100k<");
    }

    @Test
    void spreadShowsWhatItReadFromFilesAndMovesOneLegAtATime() throws IOException {
        String trade = "--market " + SAMPLES + "oil-market.csv --correlations " + SAMPLES + "oil-correlations.csv"
                + " --type call --strike 4 --valuation-date 46037 --start 01.02.2026 --expiry 2026-02-27 --fixings weekly";
        String html = page(trade, "--underlying", "BRENT WTI", "--amounts", "1 -1");
        assertThat(html)
                .contains(
                        cells("WTI", "2026-02-20", "-1", "70", "0.4"),
                        cells("BRENT", "WTI", "0.92"),
                        "<dt>valuation_date</dt><dd>2026-01-15</dd>",
                        "<dt>start</dt><dd>2026-02-01</dd>",
                        "against BRENT (long)",
                        "against WTI (short)")
                .doesNotContain("46037", "less exact", "is the exact price", "move in every price", ">years<");
        // A call loses as its short leg rises, so that leg's deltas are all negative.
        assertThat(html.substring(html.indexOf("against WTI"))).contains(">-0.8<");
        assertThat(html.substring(html.indexOf("against BRENT"), html.indexOf("against WTI")))
                .contains(">0.8<")
                .doesNotContain(">-0.8<");
    }

    @Test
    void greeksAreThoseOfThePriceCommandAndVolsThoseOfTheSurface() throws IOException {
        String trade = "--surface " + SAMPLES + "vols.csv --type put --spot 100 --strike 90 --rate 3% --expiry 1"
                + " --fixings 4 --method exact";
        String html = page(trade);
        assertThat(html).contains(cells("100", "0.245 to 0.256, from the surface"), "less exact", "is the exact price");
        assertThat(Run.of("price --greeks " + trade).out().lines().map(line -> line.split(" +")))
                .filteredOn(words -> words[0].matches("delta|gamma|vega|rho|theta"))
                .hasSize(5)
                .allSatisfy(words -> assertThat(html).contains(cells(words)));
    }

    @Test
    void ignoredDateIsShownAsItWasTyped() throws IOException {
        assertThat(page(Run.TRADE + " --fixings continuous --choose-at 31/31/2026"))
                .contains("<dd>31/31/2026</dd>");
    }

    @Test
    void anotherKindOfFileIsNotOverwritten() throws IOException {
        Path book = Files.writeString(folder.resolve("book.csv"), "kept");
        assertThat(Run.of("report " + Run.TRADE + " --out", book.toString()).status())
                .isEqualTo(2);
        assertThat(book).hasContent("kept");
    }

    private String page(String trade, String... more) throws IOException {
        Path page = folder.resolve("trade.html");
        Run run = Run.of("report " + trade + " --out " + page, more);
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(page).replaceAll(">\\s+", ">").replaceAll("\\s+<", "<");
    }

    private static String cells(String... texts) {
        return "<td>" + String.join("</td><td>", texts) + "</td>";
    }
}
