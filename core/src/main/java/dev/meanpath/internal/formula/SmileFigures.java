package dev.meanpath.internal.formula;

import dev.meanpath.internal.fourier.FourierPrice;
import dev.meanpath.internal.sensitivity.SmileTrade;
import dev.meanpath.internal.slots.ResultSlots;

/** Under stochastic vol and jumps, the exact figures of a geometric average, or those of an arithmetic one's lower bound. */
final class SmileFigures implements DiscreteFigures {
    private final SmileTrade trade;

    SmileFigures(SmileTrade trade) {
        this.trade = trade;
    }

    @Override
    public void fill(int leg, double[] figures) {
        if (trade.leg(0).geometric) {
            trade.geometricFigures(figures, false);
        } else {
            trade.boundFigures(figures, false);
            figures[ResultSlots.PRICE] = Math.max(figures[ResultSlots.PRICE], Math.max(trade.forward(), 0));
        }
    }

    @Override
    public boolean isAccurate() {
        return trade.isAccurate();
    }

    @Override
    public double tolerance(int leg) {
        return FourierPrice.ACCURACY;
    }

    @Override
    public double size(int leg, double price) {
        return Math.max(trade.leg(0).spot, trade.stake());
    }

    @Override
    public int nodes(int leg) {
        return trade.leg(0).size;
    }
}
