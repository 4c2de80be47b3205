package dev.meanpath.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jetbrains.letsPlot.awt.plot.PlotSvgExport;
import org.jspecify.annotations.Nullable;

/** A chart as SVG, drawn by Lets-Plot, which needs neither a display nor fonts. */
public final class Chart {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 320;

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000");

    private static final Pattern ID = Pattern.compile(" id=\"(\\w+)\"");

    private final String title;
    private final Map<String, Object> xScale;
    private final Map<String, Object> yScale;
    private final List<Map<String, Object>> layers = new ArrayList<>();
    private final DoubleSummaryStatistics xRange = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yRange = new DoubleSummaryStatistics();
    private boolean banded;
    private @Nullable DoubleFunction<String> xLabel;
    private final Set<String> series = new LinkedHashSet<>();

    public Chart(String title, String xName, String yName) {
        this.title = title;
        xScale = new HashMap<>(Map.of("aesthetic", "x", "name", xName));
        yScale = new HashMap<>(Map.of("aesthetic", "y", "name", yName));
    }

    public Chart logX() {
        xScale.put("trans", "log10");
        return this;
    }

    public Chart logY() {
        yScale.put("trans", "log10");
        return this;
    }

    /** Marks a few even points along the x axis with long labels, such as dates, in place of round numbers. */
    public Chart labelX(DoubleFunction<String> label) {
        xLabel = label;
        return this;
    }

    /** A line in the legend, or with an empty name out of it. */
    public Chart line(String name, double[] x, double[] y) {
        return add("line", name, Map.of("x", x, "y", y), Map.of("size", 0.9));
    }

    /** A thin line in the colour of a named one. */
    public Chart faintLine(String name, double[] x, double[] y) {
        return add("line", name, Map.of("x", x, "y", y), Map.of("size", 0.4, "alpha", 0.7));
    }

    public Chart points(String name, double[] x, double[] y) {
        return add("point", name, Map.of("x", x, "y", y), Map.of("size", 2.5));
    }

    public Chart band(double[] x, double[] low, double[] high) {
        banded = true;
        return add(
                "ribbon",
                "",
                Map.of("x", x, "ymin", low, "ymax", high),
                Map.of("size", 0.0, "fill", COLOURS.get(0), "alpha", 0.2));
    }

    public Chart bars(double[] x, double[] heights) {
        yRange.accept(0);
        return add(
                "bar",
                "",
                Map.of("x", x, "y", heights),
                Map.of("stat", "identity", "size", 0.0, "fill", COLOURS.get(0)));
    }

    public Chart horizontal(double y) {
        yRange.accept(y);
        layers.add(Map.of("geom", "hline", "yintercept", y, "linetype", "dashed", "color", "#444444"));
        return this;
    }

    public Chart vertical(double x) {
        xRange.accept(x);
        layers.add(Map.of("geom", "vline", "xintercept", x, "linetype", "dashed", "color", "#444444"));
        return this;
    }

    /** The same chart always gives the same text, and scales to its container. */
    public String svg() {
        mark(xScale, xRange, true);
        mark(yScale, yRange, false);
        if (xLabel != null) {
            List<Double> points = Stream.of(0.0, 0.3, 0.6, 0.9)
                    .map(share -> xRange.getMin() + share * (xRange.getMax() - xRange.getMin()))
                    .toList();
            xScale.putAll(Map.of(
                    "breaks",
                    points,
                    "labels",
                    points.stream().map(xLabel::apply).toList()));
        }
        if (banded) {
            // Left alone, a band would stretch its axis down to zero.
            yScale.put("limits", List.of(yRange.getMin(), yRange.getMax()));
        }
        Map<String, Object> colours = Map.of(
                "aesthetic", "color", "name", " ", "values", COLOURS, "guide", Map.of("name", "legend", "ncol", 3));
        Map<String, Object> spec = new HashMap<>(Map.of(
                "kind", "plot",
                "layers", layers,
                "scales", List.of(xScale, yScale, colours),
                "ggtitle", Map.of("text", title),
                "theme",
                        Map.of(
                                "legend_position",
                                series.isEmpty() ? "none" : "bottom",
                                "axis_text_x",
                                Map.of("angle", 0.0, "blank", false)),
                "ggsize", Map.of("width", WIDTH, "height", HEIGHT + 20 * ((series.size() + 2) / 3))));
        String svg = PlotSvgExport.INSTANCE.buildSvgImageFromRawSpecs(spec, null, false);
        List<String> ids =
                ID.matcher(svg).results().map(result -> result.group(1)).toList();
        for (int i = 0; i < ids.size(); i++) {
            svg = svg.replace(ids.get(i), "c" + Integer.toHexString(title.hashCode()) + "n" + i);
        }
        return svg.replaceAll("(?<=[ =\"(,ML-]\\d{1,4}\\.\\d\\d)\\d{6,}", "")
                .replaceFirst("width=\"([\\d.]+)\" height=\"([\\d.]+)\"", "$0 viewBox=\"0 0 $1 $2\" role=\"img\"");
    }

    /** The library's own marks are sums of doubles, so that its zero can read -2.1e-22. */
    private static void mark(Map<String, Object> scale, DoubleSummaryStatistics range, boolean across) {
        List<BigDecimal> marks = scale.containsKey("trans")
                ? Marks.decades(range.getMin(), range.getMax(), across)
                : Marks.even(range.getMin(), range.getMax(), across);
        if (!marks.isEmpty()) {
            scale.put("breaks", marks.stream().map(BigDecimal::doubleValue).toList());
            scale.put("labels", Marks.labels(marks));
        }
    }

    private Chart add(String geometry, String name, Map<String, double[]> columns, Map<String, Object> style) {
        Map<String, Object> data = new HashMap<>();
        Map<String, Object> mapping = new HashMap<>();
        columns.forEach((aesthetic, values) -> {
            data.put(aesthetic, Arrays.stream(values).boxed().toList());
            mapping.put(aesthetic, aesthetic);
            Arrays.stream(values).forEach(aesthetic.equals("x") ? xRange : yRange);
        });
        Map<String, Object> layer = new HashMap<>(style);
        if (name.isEmpty()) {
            layer.put("color", COLOURS.get(0));
        } else {
            data.put("series", Collections.nCopies(columns.values().iterator().next().length, name));
            mapping.put("color", "series");
            series.add(name);
        }
        layer.putAll(Map.of("geom", geometry, "data", data, "mapping", mapping));
        layers.add(layer);
        return this;
    }
}
