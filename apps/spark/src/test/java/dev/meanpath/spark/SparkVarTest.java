package dev.meanpath.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.cli.Main;
import dev.meanpath.command.Terminal;
import dev.meanpath.spark.internal.SparkBookCommand;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkVarTest {
    @TempDir
    Path folder;

    @Test
    void valueAtRiskHasTheBitsOfOneMachineInAnyNumberOfParts() throws IOException {
        String moves = Files.writeString(
                        folder.resolve("moves.csv"),
                        IntStream.range(0, 40)
                                .mapToObj(i -> "s" + i + "," + 0.1 * Math.sin(i) + "\n")
                                .collect(Collectors.joining("", "scenario,spot\n", "")))
                .toString();
        String book = Files.writeString(
                        folder.resolve("desk.csv"),
                        IntStream.range(0, 23)
                                .mapToObj(
                                        i -> (85 + i) + "," + Math.pow(-3.1, i % 9) + "," + (i == 11 ? -1 : 0.3) + "\n")
                                .collect(Collectors.joining("", "strike,quantity,vol\n", "")))
                .toString();
        String flags = "--type put --spot 100 --expiry 1 --fixings 12 --confidence 0.9 --scenarios " + moves;
        var local = new StringWriter();
        var quiet = new StringWriter();
        String totals = " --totals " + folder.resolve("local.csv");
        assertThat(Main.run(
                        ("var " + book + " " + flags + totals).split(" "),
                        new Terminal(InputStream.nullInputStream(), local, quiet, false)))
                .isEqualTo(1);
        for (int parts : new int[] {1, 7}) {
            var out = new StringWriter();
            var err = new StringWriter();
            String line = "var " + book + " --master local[2] --parts " + parts + " " + flags + " --totals "
                    + folder.resolve("spread.csv");
            assertThat(SparkBookCommand.run(
                            line.split(" "), new Terminal(InputStream.nullInputStream(), out, err, false)))
                    .isEqualTo(1);
            assertThat(out).hasToString(local.toString());
            assertThat(err.toString()).contains("trade 12: line 13");
            assertThat(folder.resolve("spread.csv")).hasSameBinaryContentAs(folder.resolve("local.csv"));
        }
        try (SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate()) {
            ValueAtRisk risk = SparkBook.valueAtRisk(
                    spark.read().option("header", true).csv(book).repartition(5), flags.split(" "));
            assertThat(risk.failures()).hasSize(1);
            assertThat(risk.loss())
                    .isEqualTo(Double.parseDouble(
                            local.toString().lines().toList().get(1).split(",")[3]));
        }
    }
}
