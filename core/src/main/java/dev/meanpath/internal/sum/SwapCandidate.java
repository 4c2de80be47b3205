package dev.meanpath.internal.sum;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Block;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.Estimator;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.Request;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import org.jspecify.annotations.Nullable;

/** Prices an arithmetic swap exactly, by any method and under any model. */
public final class SwapCandidate extends Estimator implements Candidate {
    private final SwapFormula formula;

    public SwapCandidate(Part part, PriceProcess process, ResultSlots wanted) {
        super(wanted);
        formula = new SwapFormula(part, process, wanted);
    }

    /** A product of two averages has a known mean only where prices are normal or lognormal. */
    public static boolean carries(Part part, PriceProcess process) {
        Looks looks = part.looks();
        return part.pays() == Part.Pays.SWAP
                && !part.barrier().isPresent()
                && (looks.mean() == Mean.ARITHMETIC || (looks.steps() == 0 && !looks.isContinuous()))
                && !(looks.averagesRate()
                        && (process.isLocal() || process.smile().isPresent()));
    }

    @Override
    public @Nullable String obstacle(Method method) {
        return null;
    }

    @Override
    public Candidate read(boolean simulated) {
        return this;
    }

    @Override
    public Formula formula(Method method, Kernel side) {
        return formula;
    }

    @Override
    public Estimator estimator(Request request) {
        return prepared(request, false);
    }

    @Override
    public double stake() {
        return 0;
    }

    @Override
    public double typicalVariance() {
        return 0;
    }

    @Override
    public boolean servesFloats() {
        return true;
    }

    @Override
    protected int readStrikes(double[] strikes) {
        formula.fill(offsets());
        return 0;
    }

    @Override
    protected boolean prepareRows(Request request) {
        return true;
    }

    @Override
    protected void samplePaths(Block block) {}

    @Override
    protected int pathNormals() {
        return 0;
    }
}
