package dev.meanpath.book.hedge;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.kernel.Layout;
import dev.meanpath.internal.model.SmileModel;
import dev.meanpath.internal.model.SmilePaths;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.TradeWithTangents;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import java.util.Arrays;

/** Whole price paths under stochastic vol and jumps, for pictures, from a replay of the kernel's own model. One thread uses it. */
public final class SmileSampler {
    private final SmileModel model = new SmilePaths();
    private final ReplayedPaths paths;
    private final double[] forwards;

    /** The path's places for today, which is no point of the model. */
    private final int today;

    /** The times rise from 0 or later. */
    public SmileSampler(Market market, double[] times, long seed) {
        AsianOption observing =
                AsianOption.call(0).expiry(times[times.length - 1]).fixings(Fixings.at(times));
        forwards = SignedSum.observing(observing, market, times).forward;
        today = times[0] == 0 ? 1 : 0;
        var trade = new TradeWithTangents();
        trade.resolve(observing, market, new ResultSlots(), Double.NaN);
        paths = new ReplayedPaths(
                model, rows -> model.prepare(trade.smile(), SmileModel.Output.LOGS, rows), times.length, seed);
    }

    /** See {@link ReplayedPaths#path}. */
    public double[] path(int index) {
        double[] path = paths.path(index, SmileSampler::set, this);
        Arrays.fill(path, 0, today, forwards[0]);
        return path;
    }

    private void set(int point, int levels) {
        for (int lane = 0; lane < Layout.ROW; lane++) {
            paths.add(lane, today + point, forwards[today + point] * paths.cell(levels + lane));
        }
    }
}
