package dev.meanpath.internal.estimator;

import dev.meanpath.internal.closedform.Residual;
import dev.meanpath.internal.closedform.SumProjection;
import dev.meanpath.internal.model.PathModel;
import dev.meanpath.internal.model.SumModel;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.SumWithTangents;
import java.util.Arrays;

/** An estimator of a {@link SignedSum}, at its own strike. Greeks come from a replay of the price's paths. */
abstract class SumEstimator extends Estimator implements PathModel.Visitor<Block> {
    final SumWithTangents problem;
    final SignedSum sum;
    final SumModel paths;
    final SumProjection projection = new SumProjection();
    final Residual residual = new Residual(projection);
    final SumGreeks greeks;

    SumEstimator(SumWithTangents problem, SumModel paths) {
        super(paths);
        this.problem = problem;
        this.paths = paths;
        sum = problem.sum;
        greeks = new SumGreeks(problem, projection);
    }

    @Override
    final int slots() {
        return problem.slots();
    }

    @Override
    double bias(int slot, double value) {
        return tangentBias(slot, value, sum.stake(), problem.least(Shift.SPOT));
    }

    @Override
    final int readStrikes(double[] strikes) {
        decided[0] = false;
        Arrays.fill(offset, 0, slots(), 0);
        projection.read(sum);
        return sum.nodes;
    }
}
