package dev.meanpath.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.meanpath.InvalidInputException;
import dev.meanpath.cli.Main;
import dev.meanpath.cli.Terminal;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import dev.meanpath.spark.internal.SparkBookCommand;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkBookTest {
    private static final String BOOK = "../docs/samples/book.csv";
    private static final String SCENARIOS = "../docs/samples/scenarios.csv";

    @TempDir
    Path folder;

    @Test
    void partsHaveTheBitsOfTheBookCommand() throws IOException {
        List<String> rows = onSpark(0, BOOK, "--greeks", "--scenarios", SCENARIOS, "--parts", "3");
        assertThat(rows).hasSize(35).anyMatch(row -> row.endsWith(",vector")).noneMatch(row -> row.endsWith(",scalar"));
        assertThat(withoutKernel(rows)).isEqualTo(locally(BOOK, "--greeks", "--scenarios", SCENARIOS));
    }

    @Test
    void splitSimulationHasTheBitsOfOneRunAndBadRowsKeepTheirErrors() throws IOException {
        String book = Files.writeString(folder.resolve("big.csv"), """
                        id;type;spot;strike;vol;expiry;fixings;method;paths
                        "=a,""b";call;100;100;0,3;1;12;mc;100001
                        ;put;100;100;0,3;1;40;qmc;8192
                        bad;call;100;100;-0,3;1;12;mc;1000
                        """).toString();
        List<String> rows = onSpark(1, book, "--split", "5", "--kernel", "scalar");
        assertThat(rows.get(0)).endsWith(",scalar");
        assertThat(withoutKernel(rows)).isEqualTo(locally(book));
    }

    @Test
    void marketFileAndRisksHaveTheBitsOfTheBookCommand() throws IOException {
        String book = "../docs/samples/oil-book.csv";
        List<String> local = locally(book, withRisks("local"));
        assertThat(withoutKernel(onSpark(0, book, withRisks("spread", "--parts", "2"))))
                .isEqualTo(local);
        assertThat(folder.resolve("spread-risk.csv")).hasSameBinaryContentAs(folder.resolve("local-risk.csv"));
        assertThat(folder.resolve("spread-totals.csv"))
                .hasSameBinaryContentAs(folder.resolve("local-totals.csv"))
                .content()
                .hasLineCount(6);
    }

    private String[] withRisks(String name, String... more) {
        String flags = "--market ../docs/samples/oil-market.csv --correlations ../docs/samples/oil-correlations.csv";
        List<String> words = new ArrayList<>(List.of(flags.split(" ")));
        words.addAll(List.of("--risk", folder.resolve(name + "-risk.csv").toString()));
        words.addAll(
                List.of("--risk-totals", folder.resolve(name + "-totals.csv").toString()));
        words.addAll(List.of(more));
        return words.toArray(String[]::new);
    }

    @Test
    void singlePrecisionReachesTheExecutors() throws IOException {
        String book = Files.writeString(
                        folder.resolve("one.csv"),
                        "type,spot,strike,vol,expiry,fixings,method,paths\ncall,100,100,0.3,1,40,mc,50000\n")
                .toString();
        assertThat(withoutKernel(onSpark(0, book, "--split", "3", "--precision", "single")))
                .isEqualTo(locally(book, "--precision", "single"))
                .isNotEqualTo(locally(book));
    }

    @Test
    void datasetOfTypedColumnsIsPriced() throws IOException {
        try (SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate()) {
            Dataset<Row> trades = spark.range(3)
                    .selectExpr(
                            "'call' type",
                            "100 spot",
                            "95.5d + id strike",
                            "0.3 - id / 5 vol",
                            "1 expiry",
                            "array(0.25d, 1d) fixing_times");
            List<Row> results =
                    SparkBook.price(trades, "--method", "mc", "--paths", "5000").collectAsList();
            Valuation expected = Pricer.monteCarlo()
                    .paths(5000)
                    .price(
                            AsianOption.call(95.5).expiry(1).fixings(Fixings.at(0.25, 1)),
                            Market.blackScholes(100, 0.3));
            assertThat(results.get(0).<Double>getAs("price")).isEqualTo(expected.price());
            assertThat(results).map(row -> row.<String>getAs("id")).containsExactly("1", "2", "3");
            assertThat(results.get(2).<String>getAs("error")).contains("vol is -0.1");
            assertThatThrownBy(() -> SparkBook.price(trades.withColumnRenamed("vol", "volatility")))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("looks like vol");
        }
    }

    private List<String> onSpark(int status, String book, String... flags) throws IOException {
        Path out = folder.resolve("out");
        var err = new StringWriter();
        String[] words = Stream.concat(Stream.of("--master", "local[2]", book, out.toString()), Stream.of(flags))
                .toArray(String[]::new);
        assertThat(SparkBookCommand.run(
                        words, new Terminal(InputStream.nullInputStream(), new StringWriter(), err, false)))
                .as("%s", err)
                .isEqualTo(status);
        List<String> rows = new ArrayList<>();
        try (Stream<Path> files = Files.list(out)) {
            for (Path part : files.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .toList()) {
                List<String> lines = Files.readAllLines(part);
                assertThat(lines.get(0))
                        .startsWith("id,method,price,std_error,")
                        .endsWith(",kernel");
                rows.addAll(lines.subList(1, lines.size()));
            }
        }
        return rows;
    }

    private static List<String> locally(String book, String... flags) {
        var out = new StringWriter();
        Main.run(
                Stream.concat(Stream.of("book", book), Stream.of(flags)).toArray(String[]::new),
                new Terminal(InputStream.nullInputStream(), out, new StringWriter(), false));
        return out.toString().lines().skip(1).toList();
    }

    private static List<String> withoutKernel(List<String> rows) {
        return rows.stream().map(row -> row.substring(0, row.lastIndexOf(','))).toList();
    }
}
