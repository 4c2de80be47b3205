package dev.meanpath.internal.smile;

import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.process.PriceProcess;
import java.util.function.ToDoubleFunction;

/** The exact figures of the option on a leg's sides, or those of an arithmetic average's lower bound. */
final class SmileFigures implements Formula, ToDoubleFunction<PriceProcess> {
    /** The deviation of Y down to which {@link Scenarios#FINE} holds. Below it rounding counts for more, and the moves grow to match. */
    private static final double USUAL_DEVIATION = 0.1;

    final LowerBound bound = new LowerBound();
    boolean accurate;

    /** Whether the last figures were those of a trade with no time value. */
    boolean certain;

    private final SmileTrade trade;
    private final SmileLeg moved = new SmileLeg();
    private final GeometricPrice geometric = new GeometricPrice();
    private FourierPrice formula = geometric;
    private boolean exercised;

    SmileFigures(SmileTrade trade) {
        this.trade = trade;
    }

    @Override
    public boolean fill(double[] figures) {
        if (trade.leg(0).geometric) {
            ofSides(figures, false);
        } else {
            ofBound(figures, false);
            figures[ResultSlots.PRICE] = Math.max(figures[ResultSlots.PRICE], Math.max(trade.forward(), 0));
        }
        return accurate;
    }

    @Override
    public double size(double price) {
        return Math.max(trade.leg(0).spot, trade.stake());
    }

    @Override
    public double applyAsDouble(PriceProcess scenario) {
        moved.read(trade.part, scenario);
        // A certain outcome stays on its side of the strike.
        double price = !certain ? formula.price(moved) : exercised ? formula.forward(moved) : 0;
        accurate &= formula.isAccurate();
        return price;
    }

    /** Writes the figures of the option on the sides, or only its price. That option is the trade, or its control. */
    void ofSides(double[] into, boolean onlyPrice) {
        into[ResultSlots.PRICE] = geometric.price(trade.leg(0));
        differences(geometric, into, onlyPrice);
    }

    /** Writes the figures of the lower bound. If the level is {@code tied}, every scenario keeps the trade's own offset. */
    void ofBound(double[] into, boolean tied) {
        bound.holdOffset(false);
        into[ResultSlots.PRICE] = bound.price(trade.leg(0));
        bound.holdOffset(tied);
        differences(bound, into, false);
    }

    /** Follows the formula's price of the trade itself. */
    private void differences(FourierPrice used, double[] into, boolean onlyPrice) {
        formula = used;
        accurate = formula.isAccurate();
        certain = formula.isCertain();
        exercised = into[ResultSlots.PRICE] > 0;
        if (!onlyPrice || certain) {
            double coarser = certain ? 1 : Math.max(USUAL_DEVIATION / Math.max(trade.sides.deviation, 1e-8), 1);
            trade.scenarios.choose(Scenarios.FINE * Math.sqrt(Math.sqrt(coarser)), trade);
            trade.scenarios.differences(this, into[ResultSlots.PRICE], into);
        }
    }
}
