package dev.meanpath.validation;

import dev.meanpath.internal.kernel.Kernels;
import dev.meanpath.internal.kernel.Passes;
import java.util.Objects;
import java.util.stream.Stream;

/** Both sides of the kernel, for tests of single passes. */
final class Sides {
    static final String BOTH = "dev.meanpath.validation.Sides#both";

    private Sides() {}

    static Stream<Passes> both() {
        return Stream.of(Kernels.scalar(), Objects.requireNonNull(Kernels.vector(), Kernels.obstacle()));
    }
}
