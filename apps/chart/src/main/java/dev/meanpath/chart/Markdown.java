package dev.meanpath.chart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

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

    public Markdown table(List<String> columns, List<List<String>> rows) {
        text.append(row(columns)).append("|---".repeat(columns.size())).append("|\n");
        rows.forEach(row -> text.append(row(row)));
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

    private static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
