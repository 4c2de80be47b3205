package dev.meanpath.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector side. C2 puts vectors on the heap once it runs out of inlining budget, so two rules hold. Every pass is
 * called from the one call site below, whose many receivers keep C2 from inlining a pass into its caller. And no
 * helper method takes or returns a vector, which is why the passes are flat.
 */
final class VectorPasses extends Passes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Layout.PARTIALS
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, DOUBLES.vectorShape());
    static final int WIDTH = DOUBLES.length();

    private final List<Consumer<Lanes>> passes =
            Arrays.stream(Op.values()).map(VectorPasses::pass).toList();

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    void run(Op op, Lanes lanes) {
        passes.get(op.ordinal()).accept(lanes);
    }

    private static Consumer<Lanes> pass(Op op) {
        return switch (op) {
            case UNIFORMS -> VectorRandom::uniforms;
            case ROTATE -> VectorRandom::rotate;
            case SHORT_WALK -> VectorWalk::shortSteps;
            case LONG_WALK -> VectorWalk::longSteps;
            case TANGENT -> VectorWalk::tangent;
            case LOG -> VectorFunctions::minusTwoLog;
            case ROOT -> VectorFunctions::root;
            case EXP -> VectorFunctions::exp;
            case POLYNOMIAL -> VectorFunctions::polynomial;
            case AFFINE -> VectorRows::affine;
            case MULTIPLY_ADD -> VectorRows::multiplyAdd;
            case DIVIDE -> VectorRows::divide;
            case CLAMP -> VectorRows::clamp;
            case WEIGHTED_SUM -> VectorRows::weightedSum;
            case PAYOFF -> VectorRows::payoff;
            case MOMENTS -> VectorRows::moments;
        };
    }
}
