package dev.meanpath.internal.sum;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.draw.Family;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.lanes.RowAllocator;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.internal.process.PriceProcess;

/**
 * The paths of a barrier on one lognormal underlying. They show no levels: the kernel's walk gives their sum and their peak, in either
 * precision and for a whole family at once. They serve one scenario.
 */
public final class BarrierPaths extends GaussianPaths {
    private static final int MOST_PROJECTIONS = 2;

    private final PriceProcess process;
    private final CorrelatedPaths paths;
    private final FloatLimits floats = new FloatLimits();
    private final int[] projected = new int[MOST_PROJECTIONS];
    private int projections;
    private int wideProjections;

    public BarrierPaths(PriceProcess process, Scenarios scenarios) {
        super(process, scenarios);
        this.process = process;
        paths = new CorrelatedPaths(process);
    }

    /** Under Black-Scholes. */
    public static boolean carry(Part part, PriceProcess process) {
        Looks looks = part.looks();
        return part.barrier().isPresent()
                && part.barrier().level() > 0
                && !process.isNormal()
                && looks.isPlain()
                && looks.mean() == Mean.ARITHMETIC
                && looks.hasKnownStrike();
    }

    @Override
    public boolean servesFloats() {
        return SumCandidate.servesFloats(process, floats);
    }

    @Override
    public void prepare(RowAllocator rows, Family family) {
        paths.prepareWithPeak(rows, family);
        projections = 0;
        wideProjections = rows.take(MOST_PROJECTIONS * WIDE);
    }

    @Override
    public int project(double[] nodeWeights) {
        projected[projections] = paths.project(nodeWeights);
        return wideProjections + projections++ * WIDE;
    }

    @Override
    public boolean summarises() {
        return true;
    }

    @Override
    public int summarise(double[] sumWeights, double[] peakWeights) {
        for (int node = 0; node < process.nodes(); node++) {
            paths.setWeight(0, node, sumWeights[node]);
            paths.setWeight(1, node, peakWeights[node]);
        }
        return paths.sum(0);
    }

    @Override
    public void finish(boolean single) {
        paths.finish(single);
    }

    @Override
    public int normals() {
        return paths.normals();
    }

    @Override
    public <T> void replay(Draws draws, int scenario, Visitor<T> visitor, T context) {
        paths.run(draws);
        for (int index = 0; index < projections; index++) {
            draws.lanes().copy(wideProjections + index * WIDE, projected[index], ROW);
            draws.lanes().times(-1, projected[index]).into(wideProjections + index * WIDE + ROW, ROW);
        }
    }
}
