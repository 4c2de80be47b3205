package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.meanpath.command.Terminal;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line, in this JVM. */
record Run(int status, String out, String err) {
    static final String TRADE = "--type call --spot 100 --strike 100 --rate 0.05 --vol 0.3 --expiry 1 --fixings 12";

    /** The line is split at spaces; {@code more} are not. */
    static Run of(String line, String... more) {
        return fed(new byte[0], line, more);
    }

    static Run book(String text, String flags) {
        return fed(text.getBytes(StandardCharsets.UTF_8), ("book - " + flags).strip());
    }

    static Run fed(byte[] input, String line, String... more) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] words =
                Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray(String[]::new);
        int status = Main.run(words, new Terminal(new ByteArrayInputStream(input), out, err, false));
        assertThat(err.toString()).doesNotContain("Exception", "internal error");
        return new Run(status, out.toString(), err.toString());
    }

    List<String> column(String name) {
        return CsvReader.builder().ofNamedCsvRecord(out).stream()
                .map(row -> row.getField(name))
                .toList();
    }

    List<Double> numbers(String name) {
        assertThat(out).as(err).isNotEmpty();
        return column(name).stream().map(Double::valueOf).toList();
    }

    /** From the first row of CSV. */
    double number(String name) {
        assertThat(out).as(err).isNotEmpty();
        return Double.parseDouble(column(name).get(0));
    }
}
