package dev.meanpath.cli.report;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Rounding;
import dev.meanpath.chart.Chart;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/** A self-contained HTML page. All text is escaped on its way in. */
final class Page {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; }
            body { max-width: 1040px; margin: 0 auto; padding: 16px; overflow-wrap: anywhere; }
            h2 { margin: 1.6em 0 .3em; border-bottom: 1px solid #ddd; }
            .charts { display: grid; gap: 12px; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); }
            .charts svg { width: 100%; height: auto; }
            .scroll { overflow-x: auto; margin-bottom: 1em; }
            table { width: max-content; border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { max-width: 28em; padding: 3px 12px; text-align: left; border-bottom: 1px solid #eee; overflow-wrap: normal; }
            .facts { display: flex; flex-wrap: wrap; gap: 4px 24px; }
            .facts dt { color: #666; font-size: 13px; }
            .facts dd { margin: 0; }
            .warning { background: #fff4e5; padding: 8px 12px; }
            </style>
            """;

    private static final int LONGEST_FACT = 200;

    private final StringBuilder html = new StringBuilder(HEAD);

    Page(String title) {
        element("title", title).append("</head><body>\n");
        element("h1", title);
    }

    void section(String heading, String introduction) {
        element("h2", heading);
        paragraph(introduction);
    }

    void paragraph(String text) {
        element("p", text);
    }

    void warning(String text) {
        html.append("<p class=\"warning\">")
                .append(StringEscapeUtils.escapeHtml4(text))
                .append("</p>\n");
    }

    void facts(Map<String, String> facts) {
        html.append("<dl class=\"facts\">");
        facts.forEach((name, value) -> {
            html.append("<div>");
            element("dt", name);
            element("dd", value.length() > LONGEST_FACT ? value.substring(0, LONGEST_FACT) + "..." : value)
                    .append("</div>");
        });
        html.append("</dl>\n");
    }

    /** Leaves out a column that is blank throughout, and so a table with no rows. */
    void table(List<String> columns, List<List<Cell>> rows) {
        List<Integer> shown = IntStream.range(0, columns.size())
                .filter(column -> rows.stream().anyMatch(row -> !Cell.isBlank(row.get(column))))
                .boxed()
                .toList();
        if (shown.isEmpty()) {
            return;
        }
        html.append("<div class=\"scroll\"><table><tr>");
        shown.forEach(column -> element("th", columns.get(column)));
        for (List<Cell> row : rows) {
            html.append("</tr><tr>");
            shown.forEach(column -> element("td", Rounding.text(row.get(column))));
        }
        html.append("</tr></table></div>\n");
    }

    void charts(List<Chart> charts) {
        html.append("<div class=\"charts\">");
        charts.forEach(chart -> html.append(chart.svg()));
        html.append("</div>\n");
    }

    String finish() {
        return html + "</body></html>\n";
    }

    private StringBuilder element(String tag, String text) {
        return html.append("<" + tag + ">" + StringEscapeUtils.escapeHtml4(text) + "</" + tag + ">\n");
    }
}
