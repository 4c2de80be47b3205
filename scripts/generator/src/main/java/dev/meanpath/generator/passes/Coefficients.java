package dev.meanpath.generator.passes;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Value;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names runs of the constants in core's {@code Polynomials}. */
final class Coefficients {
    private Coefficients() {}

    /** {@code FAMILY_0} and those after it. */
    static List<Value> of(Code code, String family, int count) {
        return of(code, family, IntStream.range(0, count));
    }

    static List<Value> of(Code code, String family, IntStream indices) {
        return indices.mapToObj(k -> code.constant("Polynomials." + family + "_" + k))
                .toList();
    }

    /** 1, and then a family. */
    static List<Value> afterOne(Code code, String family, int count) {
        return Stream.concat(Stream.of(code.literal("one", 1)), of(code, family, count).stream())
                .toList();
    }
}
