package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's command line to the files, flags, columns, prices and exit statuses of every release. */
class ReleasedCommandsTest {
    private static final Set<String> GREEKS = Set.of("delta", "gamma", "vega", "rho", "theta");

    /** Messages may be reworded, but a row that had none gets none. */
    private static final Set<String> MESSAGES = Set.of("warning", "error");

    private static final double LAST_DIGITS = 1e-9;

    /** A formula's Greeks are good to about this, and a standard error is a difference of large sums. */
    private static final double GREEK_DIGITS = 1e-5;

    private static final double STANDARD_ERRORS = 4.5;

    @TempDir
    Path scratch;

    record Released(Path folder, String name, int status, String prices, String command) {
        @Override
        public String toString() {
            return folder.getFileName() + " " + name;
        }
    }

    static List<Released> commands() throws IOException {
        List<Released> commands = new ArrayList<>();
        try (Stream<Path> releases = Files.list(Path.of("src/test/releases"))) {
            for (Path folder : releases.filter(Files::isDirectory).toList()) {
                for (NamedCsvRecord row : rows(Files.readString(folder.resolve("commands.csv")))) {
                    commands.add(new Released(
                            folder,
                            row.getField("name"),
                            Integer.parseInt(row.getField("status")),
                            row.getField("prices"),
                            row.getField("command").replace("files/", folder + "/files/")));
                }
            }
        }
        return commands;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void stillGivesItsStatusColumnsAndPrices(Released released) throws IOException {
        String printed = Files.readString(released.folder().resolve("results/" + released.name() + ".csv"));
        Path file = scratch.resolve("out.csv");
        Run run = Run.of(released.command().replace(" OUT", " " + file));
        String written = released.command().contains(" OUT") ? Files.readString(file) : run.out();
        assertThat(run.status()).as(run.err()).isEqualTo(released.status());
        assertThat(columns(written)).startsWith(columns(printed));
        if (released.prices().equals("columns only")) {
            return;
        }
        List<NamedCsvRecord> before = rows(printed);
        List<NamedCsvRecord> now = rows(written);
        assertThat(now).isNotEmpty().hasSameSizeAs(before);
        for (int i = 0; i < before.size(); i++) {
            if (released.prices().equals("same fit")) {
                assertSameFit(before.get(i), now.get(i));
            } else if (released.prices().equals("same")
                    || before.get(i).getField("paths").equals("0")) {
                assertSame(before.get(i), now.get(i), corrections(released, i + 1));
            } else {
                assertWithinErrors(before.get(i), now.get(i));
            }
        }
    }

    /** By column: what stands for the cells of a row that the release had wrong. */
    private static Map<String, String> corrections(Released released, int row) throws IOException {
        Path file = released.folder().resolve("corrections.csv");
        return rows(Files.exists(file) ? Files.readString(file) : "").stream()
                .filter(cell -> cell.getField("name").equals(released.name()) && number(cell, "row") == row)
                .collect(Collectors.toMap(cell -> cell.getField("column"), cell -> cell.getField("value")));
    }

    private static void assertSame(NamedCsvRecord before, NamedCsvRecord now, Map<String, String> corrections) {
        for (String column : before.getHeader()) {
            String old = corrections.getOrDefault(column, before.getField(column));
            String where = before.getField(0) + ", " + column;
            if (MESSAGES.contains(column) || column.equals("seconds")) {
                assertThat(now.getField(column).isEmpty()).as(where).isEqualTo(old.isEmpty());
            } else if (old.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
                double value = Double.parseDouble(old);
                double digits = GREEKS.contains(column) || column.endsWith("_error") ? GREEK_DIGITS : LAST_DIGITS;
                assertThat(number(now, column))
                        .as(where)
                        .isCloseTo(value, within(Math.max(digits * Math.abs(value), LAST_DIGITS)));
            } else {
                assertThat(now.getField(column)).as(where).isEqualTo(old);
            }
        }
    }

    /** Near its best a fit is flat, so its error has twice the digits of its parameters. */
    private static void assertSameFit(NamedCsvRecord before, NamedCsvRecord now) {
        for (String column : before.getHeader()) {
            double value = number(before, column);
            double digits = column.equals("rms_error") ? 1e-6 : 1e-3;
            assertThat(number(now, column)).as(column).isCloseTo(value, within(digits * Math.abs(value)));
        }
    }

    private static void assertWithinErrors(NamedCsvRecord before, NamedCsvRecord now) {
        String id = before.getField("id");
        assertThat(now.getField("id")).isEqualTo(id);
        assertThat(number(now, "paths")).as("%s is still simulated", id).isPositive();
        for (String column : before.getHeader()) {
            if (column.equals("price") || GREEKS.contains(column)) {
                String error = column.equals("price") ? "std_error" : column + "_error";
                double noise = Math.hypot(number(before, error), number(now, error));
                assertThat(number(now, column))
                        .as("%s, %s", id, column)
                        .isCloseTo(number(before, column), within(STANDARD_ERRORS * noise + LAST_DIGITS));
            }
        }
    }

    private static String[] columns(String csv) {
        return csv.lines().findFirst().orElse("").split(",", -1);
    }

    private static List<NamedCsvRecord> rows(String csv) {
        return CsvReader.builder().ofNamedCsvRecord(csv).stream().toList();
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
