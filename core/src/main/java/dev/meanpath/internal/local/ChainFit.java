package dev.meanpath.internal.local;

import dev.meanpath.internal.process.PriceProcess;

/**
 * Fits a {@link Chain} to a surface, one {@link BassStep} after another. The state's law is followed on the {@link Axis}, so each level
 * that is read has the surface's own law, however long the steps. They bias only how the levels at different times move together.
 */
final class ChainFit {
    final StepBias stepBias = new StepBias();

    /** The bias that no step can mend, as a share of the forward: arbitrage, and the tail that lies past the axis. */
    double lawBias;

    private final TimeGrid grid;
    private final BassStep step = new BassStep();
    private final QuantileMap map = new QuantileMap();
    private final double[] reached = new double[Axis.NODES];
    private final Marginal inner = new Marginal();
    private Marginal from = new Marginal();
    private Marginal to = new Marginal();

    ChainFit(TimeGrid grid) {
        this.grid = grid;
    }

    void fit(Chain chain, PriceProcess scenario, int instrument) {
        int count = grid.movesOf(instrument);
        chain.clear(count);
        stepBias.clear();
        lawBias = 0;
        step.begin();
        for (int first = 0, last = 0; last < count; first = ++last) {
            while (last < count - 1 && !grid.endsStep(grid.point(instrument, last))) {
                last++;
            }
            Marginal spare = from;
            from = to;
            to = spare;
            to.read(scenario, instrument, grid.time(grid.point(instrument, last), scenario));
            boolean isRead = grid.hasBegun(instrument, grid.point(instrument, last) - 1);
            if (first > 0) {
                System.arraycopy(step.distribution, 0, reached, 0, Axis.NODES);
                step.fit(from, to, isRead);
                map.read(reached, step.partialMean);
                chain.setStart(first - 1, map);
                if (first == 1) {
                    stepBias.addFirst(from, map.bend());
                }
            }
            setMoves(chain, scenario, instrument, first, last);
            if (first > 0) {
                // If the local vol stood still, the state would end in the shape that it started in.
                map.read(step.distribution, step.partialMean);
                double open = grid.shareAfter(grid.point(instrument, first - 1));
                stepBias.add(step, isRead, map.bend(), open, grid.shareAfter(grid.point(instrument, last) - 1));
            }
        }
    }

    /** A look inside a step shows the same Brownian motion, part of the way. */
    private void setMoves(Chain chain, PriceProcess scenario, int instrument, int first, int last) {
        double done = 0;
        for (int move = first; move <= last; move++) {
            int point = grid.point(instrument, move);
            Marginal law = move == last ? to : inner;
            double share = 1;
            if (move < last) {
                inner.read(scenario, instrument, grid.time(point, scenario));
                double earlier = from.deviation * from.deviation;
                share = (inner.deviation * inner.deviation - earlier) / (to.deviation * to.deviation - earlier);
                share = share > done ? Math.min(share, 1) : done;
            }
            chain.set(move, step.size(done) / step.size(share), Math.sqrt(share - done) / step.size(share));
            done = share;
            step.spread(share);
            if (grid.isRead(instrument, point)) {
                map.read(step.distribution, law.partialMean);
                chain.setLevels(move, map);
                lawBias = Math.max(lawBias, law.repair + Math.abs(map.mean));
            }
        }
    }
}
