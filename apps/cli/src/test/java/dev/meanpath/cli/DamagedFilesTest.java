package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every damaged file gives a result, or an error that says where. {@link Run} itself rules out a stack trace. */
@Timeout(120)
class DamagedFilesTest {
    private static final String PRICES = "Security,XX1\nDate,Open,Close\n" + Prices.rows("%s,%3$s,%2$s");
    private static final String BOOK = "id,type,spot,strike,vol,valuation_date,expiry,fixings\n,,USD,USD,%,,,\n"
            + Prices.rows("t%6$s,call,%2$s,%3$s,30%%,%1$s,2025-04-30,weekly") + "Total,,,,,,,\n";
    private static final List<String> DEBRIS = List.of(
            "\"",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\0",
            " ",
            "-",
            ".",
            "%",
            "#N/A",
            "9",
            "99999999999",
            "1e999",
            "\uFEFF",
            "\uFF11",
            "Date",
            "45726",
            "01/2024",
            "<",
            ">",
            "&",
            "</row>",
            "=");

    /** Faults of the file as a whole, which have no line. */
    private static final String WHOLE =
            "looks like|two columns named|prices in the period|workbook|no sheet|in -: a lognormal";

    static Stream<Arguments> files() {
        return Stream.of(Arguments.of("vol - --format csv", PRICES), Arguments.of("book - --method levy", BOOK));
    }

    @ParameterizedTest
    @MethodSource("files")
    void damagedText(String command, String table) {
        var random = new Random(1);
        assertBothOutcomes(IntStream.range(0, 1000)
                .map(round -> check(command, damage(table, random).getBytes(StandardCharsets.UTF_8))));
    }

    @ParameterizedTest
    @MethodSource("files")
    void damagedParts(String command, String table) {
        var random = new Random(2);
        byte[] workbook = Workbooks.of("Table", table);
        List<String> parts = List.of("sheet1", "sheet1", "sheet1", "sharedStrings", "styles", "workbook", "Types");
        assertBothOutcomes(IntStream.range(0, 150).map(round -> {
            String chosen = parts.get(round % parts.size());
            return check(
                    command,
                    Workbooks.altered(workbook, (part, xml) -> part.contains(chosen) ? damage(xml, random) : xml));
        }));
    }

    @ParameterizedTest
    @MethodSource("files")
    void damagedArchiveIsNeverMisread(String command, String table) {
        var random = new Random(3);
        byte[] workbook = Workbooks.of("Table", table);
        String sound = Run.fed(workbook, command).out();
        for (int round = 0; round < 150; round++) {
            byte[] bytes =
                    Arrays.copyOf(workbook, round % 5 == 0 ? 5 + random.nextInt(workbook.length) : workbook.length);
            bytes[4 + random.nextInt(bytes.length - 4)] ^= (byte) (1 + random.nextInt(255));
            Run run = Run.fed(bytes, command);
            assertThat(run.out()).isEqualTo(run.status() == 0 ? sound : "");
        }
    }

    private static void assertBothOutcomes(IntStream statuses) {
        assertThat(statuses.boxed().toList()).contains(0, 2);
    }

    private static int check(String command, byte[] file) {
        Run run = Run.fed(file, command);
        assertThat(run.out()).doesNotContain(",NaN", ",Infinity");
        if (run.status() == 2) {
            assertThat(run.err()).containsPattern("line \\d|\\d lines|" + WHOLE);
        } else if (command.startsWith("book")) {
            assertThat(run.column("error")).allMatch(error -> error.isEmpty() || error.startsWith("line "));
        } else {
            assertThat(run.number("normal")).isFinite();
        }
        return run.status();
    }

    private static String damage(String text, Random random) {
        var damaged = new StringBuilder(text);
        for (int blows = 1 + random.nextInt(3); blows > 0 && !damaged.isEmpty(); blows--) {
            int at = random.nextInt(damaged.length());
            int end = Math.min(at + random.nextInt(random.nextBoolean() ? 3 : 40), damaged.length());
            switch (random.nextInt(10)) {
                case 0 -> damaged.setLength(at);
                case 1, 2 -> damaged.delete(at, end);
                case 3 -> damaged.insert(random.nextInt(damaged.length()), damaged.substring(at, end));
                default -> damaged.replace(at, Math.min(end, at + 1), DEBRIS.get(random.nextInt(DEBRIS.size())));
            }
        }
        return damaged.toString();
    }
}
