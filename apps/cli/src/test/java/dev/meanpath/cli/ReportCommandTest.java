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
    void anotherKindOfFileIsNotOverwritten() throws IOException {
        Path book = Files.writeString(folder.resolve("book.csv"), "kept");
        assertThat(Run.of("report " + Run.TRADE + " --out", book.toString()).status())
                .isEqualTo(2);
        assertThat(book).hasContent("kept");
    }
}
