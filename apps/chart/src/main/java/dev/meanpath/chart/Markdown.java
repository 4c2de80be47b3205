package dev.meanpath.chart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markdown page whose charts are SVG files beside it. */
public final class Markdown {
    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> charts = new LinkedHashMap<>();

    /** Formats a number in any locale. */
    public static String format(String pattern, Object... value) {
        return String.format(Locale.ROOT, pattern, value);
    }

    /** Adds a heading or a paragraph. */
    public Markdown add(String block) {
        text.append(block.strip()).append("\n\n");
        return this;
    }

    /** Adds all of another page, with its charts. */
    public Markdown add(Markdown other) {
        charts.putAll(other.charts);
        return add(other.text.toString());
    }

    /** Leaves out a column that is blank throughout. */
    public Markdown table(List<String> columns, List<List<String>> rows) {
        List<Integer> shown = IntStream.range(0, columns.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .boxed()
                .toList();
        text.append(row(columns, shown)).append("|---".repeat(shown.size())).append("|\n");
        rows.forEach(row -> text.append(row(row, shown)));
        text.append('\n');
        return this;
    }

    public Markdown chart(String name, String description, Chart chart) {
        charts.put(name + ".svg", chart.svg());
        return add("![" + description + "](" + name + ".svg)");
    }

    /** Hands {@code writer} the path and the text of each chart, and then of {@code README.md}. */
    public void writeTo(Path folder, BiConsumer<String, String> writer) throws IOException {
        Files.createDirectories(folder);
        charts.forEach((name, svg) -> writer.accept(folder.resolve(name).toString(), svg));
        writer.accept(folder.resolve("README.md").toString(), text.toString().strip() + "\n");
    }

    private static String row(List<String> cells, List<Integer> shown) {
        return shown.stream().map(cells::get).collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
