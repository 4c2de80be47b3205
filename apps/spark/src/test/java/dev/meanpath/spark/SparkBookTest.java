package dev.meanpath.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.meanpath.InvalidInputException;
import dev.meanpath.cli.Main;
import dev.meanpath.command.Terminal;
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
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkBookTest {
    private static final String BOOK = "../../docs/samples/book.csv";
    private static final String SCENARIOS = "../../docs/samples/scenarios.csv";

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
        List<String> rows = onSpark(1, book, "--split", "5", "--parts", "0", "--kernel", "scalar");
        assertThat(rows.get(0)).endsWith(",scalar");
        assertThat(withoutKernel(rows)).isEqualTo(locally(book));
    }

    @Test
    void marketFileAndRisksHaveTheBitsOfTheBookCommand() throws IOException {
        String book = "../../docs/samples/oil-book.csv";
        List<String> local = locally(book, withRisks("local"));
        assertThat(withoutKernel(onSpark(0, book, withRisks("spread", "--parts", "2"))))
                .isEqualTo(local);
        assertThat(folder.resolve("spread-risk.csv")).hasSameBinaryContentAs(folder.resolve("local-risk.csv"));
        assertThat(folder.resolve("spread-totals.csv"))
                .hasSameBinaryContentAs(folder.resolve("local-totals.csv"))
                .content()
                .hasLineCount(6);
    }

    @Test
    void surfaceSettlementsAndRatesHaveTheBitsOfTheBookCommand() throws IOException {
        String book = Files.writeString(
                        folder.resolve("months.csv"),
                        "strike,expiry,model\n65,2026-01-30,\n75,2026-03-31,\n70,2026-03-31,local-vol\n")
                .toString();
        String rates = Files.writeString(folder.resolve("rates.csv"), "tenor,rate\n1M,3%\n1Y,4%\n")
                .toString();
        String[] flags =
                ("--market ../../docs/samples/oil-settlements.csv --surface ../../docs/samples/oil-vols.csv --underlying CL --type call"
                                + " --valuation-date 2026-01-15 --fixings daily --rates " + rates)
                        .split(" ");
        List<String> rows = withoutKernel(onSpark(0, book, flags));
        assertThat(rows)
                .isEqualTo(locally(book, flags))
                .anyMatch(row -> row.contains("has no quotes"))
                .noneMatch(row -> row.contains("surface is"));
    }

    @Test
    void contractTermsAndAListOfCalendarFilesReachTheExecutors() throws IOException {
        Files.writeString(folder.resolve("closed.txt"), "2026-02-16\n");
        String book = Files.writeString(folder.resolve("terms.csv"), """
                underlying,amounts,nearby,calendar,strike,product,periods,barrier,barrier_type,fx,conversion
                BRENT BRENT,1 -1,1 2,closed.txt GBLO,0.5,digital,monthly,,,,
                BRENT,,,,64,,monthly,70,up-and-out,USDEUR,average
                """).toString();
        String[] flags =
                ("--market ../../docs/samples/airline-market.csv --correlations ../../docs/samples/airline-correlations.csv --type call"
                                + " --valuation-date 2026-01-15 --start 2026-02-01 --expiry 2026-03-31 --fixings daily --decay 0.2 --paths 8192 --greeks")
                        .split(" ");
        assertThat(withoutKernel(onSpark(0, book, flags))).isEqualTo(locally(book, flags));
    }

    @Test
    void kryoCarriesRowsResultsFilesAndRanges() throws IOException {
        String book = "../../docs/samples/oil-book.csv";
        System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
        try {
            assertThat(withoutKernel(onSpark(0, book, withRisks("spread", "--parts", "2"))))
                    .isEqualTo(locally(book, withRisks("local")));
            Files.move(folder.resolve("out"), folder.resolve("first"));
            assertThat(withoutKernel(onSpark(0, book, withRisks("split", "--split", "2", "--paths", "8192"))))
                    .isEqualTo(locally(book, withRisks("whole", "--paths", "8192")));
        } finally {
            System.clearProperty("spark.serializer");
        }
        assertThat(folder.resolve("spread-risk.csv")).hasSameBinaryContentAs(folder.resolve("local-risk.csv"));
    }

    @Test
    void fileUriIsDecodedAndServesASecondRun() throws IOException {
        Path spaced = Files.createDirectory(folder.resolve("my desk"));
        String[] flags = withRisks("unused");
        flags[5] = spaced.resolve("risk.csv").toUri().toString();
        String book = Files.copy(Path.of("../../docs/samples/oil-book.csv"), spaced.resolve("book.csv"))
                .toUri()
                .toString();
        List<String> first = onSpark(0, book, flags);
        try (Stream<Path> results = Files.list(folder.resolve("out"))) {
            // As rm out/* would, which leaves the hidden checksums.
            results.filter(file -> !file.toString().endsWith(".crc"))
                    .forEach(file -> file.toFile().delete());
        }
        Files.writeString(spaced.resolve("risk.csv"), "edited\n", StandardOpenOption.APPEND);
        assertThat(onSpark(0, book, flags)).isEqualTo(first);
        assertThat(spaced.toFile().list()).containsExactlyInAnyOrder("book.csv", "risk.csv");
        assertThat(spaced.resolve("risk.csv")).content().contains("wti-feb").doesNotContain("edited");
    }

    private String[] withRisks(String name, String... more) {
        String flags =
                "--market ../../docs/samples/oil-market.csv --correlations ../../docs/samples/oil-correlations.csv";
        List<String> words = new ArrayList<>(List.of(flags.split(" ")));
        words.addAll(List.of("--risk", folder.resolve(name + "-risk.csv").toString()));
        words.addAll(
                List.of("--risk-totals", folder.resolve(name + "-totals.csv").toString()));
        words.addAll(List.of(more));
        return words.toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({"--precision, single", "--mirrors, 8"})
    void precisionAndMirrorsReachTheExecutors(String flag, String value) throws IOException {
        String book = Files.writeString(
                        folder.resolve("one.csv"),
                        "type,spot,strike,vol,expiry,fixings,method,paths\ncall,100,100,0.3,1,40,mc,50000\n")
                .toString();
        assertThat(withoutKernel(onSpark(0, book, "--split", "3", flag, value)))
                .isEqualTo(locally(book, flag, value))
                .isNotEqualTo(locally(book));
    }

    @Test
    void badCountsAreRefusedBeforeSparkStarts() {
        for (String flags : List.of("--parts 0", "--split many", "--split 2 --scenarios " + SCENARIOS)) {
            var err = new StringWriter();
            // Spark would refuse this master first.
            String[] words = ("--master none " + BOOK + " out " + flags).split(" ");
            int status = SparkBookCommand.run(
                    words, new Terminal(InputStream.nullInputStream(), new StringWriter(), err, false));
            assertThat(status).isEqualTo(2);
            assertThat(err.toString()).contains(flags.substring(2, 7) + " is ").doesNotContain("Spark failed");
        }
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

    @Test
    void timestampIsItsDateInTheSessionsZone() throws IOException {
        String history = Files.writeString(folder.resolve("h.csv"), "date,price\n2025-03-03,97\n2025-03-04,99\n")
                .toString();
        String terms = "--type call --strike 100 --vol 0.3 --method exact --valuation-date 2025-03-04";
        try (SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate()) {
            Path book = Files.writeString(
                    folder.resolve("b.csv"), "expiry,fixing_times,history\n2025-03-31,2025-03-03 2025-03-31,h.csv\n");
            double expected = Double.parseDouble(
                    locally(book.toString(), terms.split(" ")).get(0).split(",")[2]);
            // The JVM's own zone is a day away from at least one of these.
            for (String[] zoneAndTime :
                    new String[][] {{"Pacific/Kiritimati", "00:30"}, {"Pacific/Pago_Pago", "23:30"}}) {
                spark.conf().set("spark.sql.session.timeZone", zoneAndTime[0]);
                String last = "timestamp'2025-03-31 " + zoneAndTime[1] + "'";
                Dataset<Row> trades = spark.sql("select " + last + " expiry, array(" + last.replace("-31", "-03") + ", "
                        + last + ") fixing_times, 'file://" + history + "' history");
                Row result = SparkBook.price(trades, terms.split(" ")).first();
                assertThat(result.<Double>getAs("price")).as("%s", result).isEqualTo(expected);
            }
        }
    }

    @Test
    void uriIsReadAndAMissingHistoryFailsOnlyItsRow() throws IOException {
        Files.copy(Path.of("../../docs/samples/wti-april-2020.csv"), folder.resolve("wti.csv"));
        Files.writeString(folder.resolve("days.txt"), "2020-04-10\n");
        Path book = Files.writeString(
                folder.resolve("book.csv"), "id,history,calendar\na,wti.csv,days.txt+weekends\nb,none.csv,NYSE\n");
        String[] terms =
                ("--type put --strike 20 --vol 0.9 --valuation-date 2020-04-15 --start 2020-04-01 --expiry 2020-04-30"
                                + " --fixings daily")
                        .split(" ");
        List<String> local = locally(book.toString(), terms);
        assertThat(withoutKernel(onSpark(1, book.toUri().toString(), terms))).isEqualTo(local);
        assertThat(local.get(0)).endsWith(",,");
    }

    @Test
    void fileSystemThatCannotBeReachedIsAnErrorAndNoLocalFolder() {
        var err = new StringWriter();
        String[] words = {"--master", "local[1]", BOOK, "hdfs:///results"};
        assertThat(SparkBookCommand.run(
                        words, new Terminal(InputStream.nullInputStream(), new StringWriter(), err, false)))
                .isEqualTo(2);
        assertThat(err.toString()).contains("hdfs:///results: Hadoop cannot reach it");
        assertThat(Path.of("hdfs:")).doesNotExist();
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
