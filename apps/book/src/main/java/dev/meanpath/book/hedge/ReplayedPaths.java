package dev.meanpath.book.hedge;

import dev.meanpath.internal.draw.Draws;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.internal.model.PathModel;
import dev.meanpath.result.Kernel;
import java.util.Arrays;
import java.util.function.Consumer;

/** Keeps a block of a model's paths, which a visitor adds up from its replay. One thread uses it. */
final class ReplayedPaths {
    private final PathModel model;
    private final long seed;
    private final Lanes lanes = new Lanes(Kernel.SCALAR);
    private final Draws draws = new Draws(lanes, Layout.FREE);
    private final double[][] paths;
    private long block = -1;

    ReplayedPaths(PathModel model, Consumer<RowAllocator> preparation, int length, long seed) {
        this.model = model;
        this.seed = seed;
        paths = new double[Layout.ROW][length];
        var rows = new RowAllocator();
        rows.startAt(Layout.FREE);
        preparation.accept(rows);
        model.finish(false);
        lanes.reserve(rows.end());
        lanes.steps(true).reserve(Layout.FREE);
    }

    /** Paths are drawn a block at a time, so it is quickest to ask for them in order. */
    <T> double[] path(int index, PathModel.Visitor<T> visitor, T context) {
        if (block != index / Layout.ROW) {
            block = index / Layout.ROW;
            Arrays.stream(paths).forEach(path -> Arrays.fill(path, 0));
            draws.select(SplitMix.mix(seed), block, model.normals());
            model.replay(draws, visitor, context);
        }
        return paths[index % Layout.ROW].clone();
    }

    double cell(int cell) {
        return lanes.get(cell);
    }

    void add(int lane, int place, double value) {
        paths[lane][place] += value;
    }
}
