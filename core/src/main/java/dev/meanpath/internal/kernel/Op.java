package dev.meanpath.internal.kernel;

/** The passes. {@link Lanes} says what each computes. */
enum Op {
    UNIFORMS,
    ROTATE,
    SHORT_WALK,
    LONG_WALK,
    TANGENT,
    LOG,
    ROOT,
    EXP,
    POLYNOMIAL,
    AFFINE,
    MULTIPLY_ADD,
    DIVIDE,
    CLAMP,
    WEIGHTED_SUM,
    PAYOFF,
    MOMENTS
}
