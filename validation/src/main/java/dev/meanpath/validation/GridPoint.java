package dev.meanpath.validation;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One call of the grid on which the kernel and the approximations are judged.
 *
 * @param moneyness the strike's distance from the spot, in the average's deviations
 * @param vol as a fraction of the spot
 * @param expiry in years
 * @param fixings evenly spaced
 */
record GridPoint(double moneyness, double vol, double expiry, int fixings) {
    static final double SPOT = 100;
    static final double RATE = 0.05;
    static final String DESCRIPTION = """
            The grid has calls on a spot of 100 at a rate of 5%, with strikes 0, 1 and 2 standard deviations of the average
            either side of the spot, vols of 10%, 20%, 40% and 80%, expiries of 0.25, 1 and 3 years, and 4, 12, 52 and
            252 fixings.""";

    static List<GridPoint> all() {
        List<GridPoint> grid = new ArrayList<>();
        for (double vol : new double[] {0.1, 0.2, 0.4, 0.8}) {
            for (double expiry : new double[] {0.25, 1, 3}) {
                for (int fixings : new int[] {4, 12, 52, 252}) {
                    IntStream.rangeClosed(-2, 2)
                            .forEach(moneyness -> grid.add(new GridPoint(moneyness, vol, expiry, fixings)));
                }
            }
        }
        return grid;
    }

    /** The vol times the root of the expiry. */
    double totalVol() {
        return vol * Math.sqrt(expiry);
    }

    AsianOption option(Model model) {
        double distance = moneyness * totalVol() / Math.sqrt(3);
        double strike = SPOT * (model == Model.BACHELIER ? 1 + distance : StrictMath.exp(distance));
        return AsianOption.call(strike).expiry(expiry).fixings(Fixings.even(fixings));
    }

    Market market(Model model) {
        return Market.of(model, SPOT, model == Model.BACHELIER ? vol * SPOT : vol)
                .withRate(RATE);
    }
}
