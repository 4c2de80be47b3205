package dev.meanpath.internal.kernel;

/** The scalar twin of {@code VectorPasses}. */
final class ScalarPasses extends Passes {
    @Override
    public int width() {
        return 1;
    }

    @Override
    void run(Op op, Lanes lanes) {
        switch (op) {
            case UNIFORMS -> ScalarRandom.uniforms(lanes);
            case ROTATE -> ScalarRandom.rotate(lanes);
            case SHORT_WALK -> ScalarWalk.walk(lanes, true);
            case LONG_WALK -> ScalarWalk.walk(lanes, false);
            case TANGENT -> ScalarWalk.tangent(lanes);
            case LOG -> ScalarFunctions.minusTwoLog(lanes);
            case ROOT -> ScalarFunctions.root(lanes);
            case EXP -> ScalarFunctions.exp(lanes);
            case POLYNOMIAL -> ScalarFunctions.polynomial(lanes);
            case AFFINE -> ScalarRows.affine(lanes);
            case MULTIPLY_ADD -> ScalarRows.multiplyAdd(lanes);
            case DIVIDE -> ScalarRows.divide(lanes);
            case CLAMP -> ScalarRows.clamp(lanes);
            case WEIGHTED_SUM -> ScalarRows.weightedSum(lanes);
            case PAYOFF -> ScalarRows.payoff(lanes);
            case MOMENTS -> ScalarRows.moments(lanes);
        }
    }
}
