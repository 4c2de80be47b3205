package dev.meanpath.generator.passes;

import dev.meanpath.generator.Value;

/** One step of Horner's rule, which takes a figure of the later levels back through a growth. */
enum Fold {
    SUM,

    /** The largest in place of the sum. Numbers that are not negative are ordered as their bits are, which takes one instruction. */
    PEAK;

    Value of(Value later, Value growth, Value weight) {
        return this == SUM
                ? later.fma(growth, weight)
                : later.mul(growth)
                        .reinterpret()
                        .atLeast(weight.reinterpret())
                        .reinterpret()
                        .typed();
    }
}
