package dev.meanpath.validation;

import dev.meanpath.internal.kernel.Kernels;
import dev.meanpath.result.Kernel;
import java.util.stream.Stream;

/** Both sides of the kernel, for tests of single passes. */
final class Sides {
    static final String BOTH = "dev.meanpath.validation.Sides#both";

    private Sides() {}

    static Stream<Kernel> both() {
        Kernels.requireVector();
        return Stream.of(Kernel.SCALAR, Kernel.VECTOR);
    }
}
