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
                    Sets a wide row of states to {@code keep from + spread normals}, with mirrored normals in its second half. The
                    last bits of the {@code places} get their cells.""", LocalPasses::advance),
            Description.in(DOUBLE, "Line", "Reads each state's value from the line of its cell.", LocalPasses::line));

    private LocalPasses() {}

    private static void advance(Code code) {
        Row states = code.row("states");
        Row places = code.row("places");
        Value keep = code.number("keep");
        Row from = code.row("from");
        Value spread = code.number("spread");
        Row normals = code.row("normals");
        Value rounder = code.constant("Lines.ROUNDER");
        Value first = code.constant(LONG, "Lines.FIRST_PLACE");
        Value last = code.constant(LONG, "Lines.LAST_PLACE");
        code.eachCell(() -> {
            Value noise = code.let("noise", normals.load().mul(spread));
            for (String half : List.of("0", "ROW")) {
                code.block("", () -> {
                    Value kept = from.plus(half).load().mul(keep);
                    Value state = code.let("state", half.equals("0") ? kept.add(noise) : kept.sub(noise));
                    states.plus(half).store(state);
                    Value place = state.add(rounder).reinterpret().atLeast(first).atMost(last);
                    places.plus(half).store(place.reinterpret());
                });
            }
        });
    }

    private static void line(Code code) {
        Row out = code.row("out");
        Row states = code.row("states");
        Row lines = code.row("lines");
        Value rounder = code.constant("Lines.ROUNDER");
        code.eachCell(() -> {
            Value line = code.let("line", lines.load());
            Value slope = code.let("slope", line.reinterpret().shiftLeft("Lines.VALUE_BITS").reinterpret());
            Value state = code.let("state", states.load());
            out.store(slope.fma(state.sub(state.add(rounder).sub(rounder)), line));
        });
    }
}
