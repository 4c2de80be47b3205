package dev.meanpath.internal.sum;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Paths;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.SignedSum;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/** An estimator of a {@link SignedSum}. Greeks come from a replay of the price's paths. */
abstract class SumEstimator extends Estimator implements Paths.Visitor<Block> {
    final Part part;
    final PriceProcess process;
    final ResultSlots wanted;
    final SignedSum sum;
    final CorrelatedPaths paths;
    final SumProjection projection;
    final Residual residual;
    final SumGreeks greeks;

    SumEstimator(SumCandidate trade, CorrelatedPaths paths) {
        super(trade.wanted);
        part = trade.part;
        process = trade.process;
        wanted = trade.wanted;
        sum = trade.sum;
        this.paths = paths;
        projection = new SumProjection(part, process);
        residual = new Residual(projection);
        greeks = new SumGreeks(trade, projection);
    }

    @Override
    protected final int pathNormals() {
        return paths.normals();
    }

    @Override
    protected double bias(int slot, double value) {
        return tangentBias(slot, value, sum.stake(), process.least(Shift.SPOT));
    }

    @Override
    protected final int readStrikes(double[] strikes) {
        projection.read(sum);
        return process.nodes();
    }
}
