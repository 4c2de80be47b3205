package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.DOUBLE;
import static dev.meanpath.generator.Type.LONG;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.List;

/** The move under local vol, before and after its lookup. Core's {@code Lines} says what the tables hold. */
public final class LocalPasses {
    public static final List<Description> ALL = List.of(
            Description.in(DOUBLE, "Advance", """
                    Sets a wide row of positions to {@code keep from + shift + spread normals}, with mirrored normals in its second
                    half, and holds them on the grid.""", LocalPasses::advance),
            Description.in(
                    DOUBLE, "Line", "Reads each position's value from the line of its cell.", LocalPasses::line));

    private LocalPasses() {}

    private static void advance(Code code) {
        Row positions = code.row("positions");
        Value keep = code.number("keep");
        Row from = code.row("from");
        Value shift = code.number("shift");
        Value spread = code.number("spread");
        Row normals = code.row("normals");
        Value first = code.constant(LONG, "Lines.FIRST");
        Value last = code.constant(LONG, "Lines.LAST");
        code.eachCell(() -> {
            Value noise = code.let("noise", normals.load().mul(spread));
            for (String half : List.of("0", "ROW")) {
                Value kept = from.plus(half).load().fma(keep, shift);
                Value bits = (half.equals("0") ? kept.add(noise) : kept.sub(noise)).reinterpret();
                positions.plus(half).store(bits.atLeast(first).atMost(last).reinterpret());
            }
        });
    }

    private static void line(Code code) {
        Row out = code.row("out");
        Row positions = code.row("positions");
        Row lines = code.row("lines");
        Value whole = code.constant(LONG, "Lines.WHOLE");
        code.eachCell(() -> {
            Value line = code.let("line", lines.load());
            Value slope = code.let(
                    "slope", line.reinterpret().shiftLeft("Lines.VALUE_BITS").reinterpret());
            Value position = code.let("position", positions.load());
            out.store(slope.fma(position.sub(position.reinterpret().and(whole).reinterpret()), line));
        });
    }
}
