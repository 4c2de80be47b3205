package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.DOUBLE;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.List;

/** The step under local vol. Core's {@code Lines} says what its tables hold. */
public final class LocalPasses {
    public static final List<Description> ALL = List.of(Description.in(DOUBLE, "Lookup", """
            Sets a wide row of states to {@code keep from + spread normals}, with mirrored normals in its second half, and
            {@code out}, which may be the states, to a table's function of them.""", LocalPasses::lookup));

    private LocalPasses() {}

    private static void lookup(Code code) {
        Row out = code.row("out").plus("half");
        Row states = code.row("states").plus("half");
        Value keep = code.number("keep");
        Row from = code.row("from").plus("half");
        String spreads = code.scalar("spread");
        Row normals = code.row("normals");
        String lines = code.array("lines");
        String at = code.whole("at");
        Value rounder = code.constant("Lines.ROUNDER");
        code.block("for (int half = 0; half < WIDE; half += ROW)", () -> {
            Value signed = code.let("signed", code.inEveryLane("half == 0 ? %1$s : -%1$s".formatted(spreads)));
            code.eachCell(() -> {
                Value state = code.let("state", from.load().fma(keep, normals.load().mul(signed)));
                states.store(state);
                Value rounded = code.let("rounded", state.add(rounder));
                Value line = code.let("line", code.gather(lines, at, rounded.reinterpret(), "Lines.CELLS - 1"));
                Value slope = line.reinterpret().shiftLeft("Lines.VALUE_BITS").reinterpret();
                out.store(code.let("slope", slope).fma(state.sub(rounded.sub(rounder)), line));
            });
        });
    }
}
