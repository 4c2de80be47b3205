package dev.meanpath.internal.sum;

import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;

/** How far an input must move for a price to feel it, where vols are known. */
final class MoveScales implements Scenarios.Scales {
    private final PriceProcess process;

    MoveScales(PriceProcess process) {
        this.process = process;
    }

    /** Where all instruments move by one amount, the one that feels it most decides. */
    @Override
    public double scale(Shift input, int instrument) {
        if (instrument != MarketView.ALL) {
            return own(input, instrument) * apartness(instrument);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int each = 0; each < process.instruments().priced(); each++) {
            least = Math.min(least, own(input, each));
        }
        // At a low vol, a price feels time first through its carry.
        return input == Shift.TIME ? Math.min(Math.min(years() / 2, 2), least / fastestDrift()) : least;
    }

    private double own(Shift input, int instrument) {
        double vol = process.quotedVol(instrument);
        double price = process.isNormal()
                ? Math.max(Math.abs(process.price(instrument)), Math.max(vol, 1))
                : process.price(instrument);
        double unit = process.isNormal() ? price : 1;
        double deviation = Math.min(Math.max(vol * Math.sqrt(years()) / unit, Scenarios.LEAST_DEVIATION), 1);
        return switch (input) {
            case SPOT, TIME -> price * deviation;
            case RATE -> deviation / Math.max(process.looks().payment(), 0.01);
            case VOL -> Math.max(vol, Scenarios.LEAST_DEVIATION * unit);
        };
    }

    /** A spread of two close underlyings is far narrower than either, and feels a move in only one of them that much sooner. */
    private double apartness(int instrument) {
        Instruments all = process.instruments();
        double closest = 0.5;
        for (int other = 0; other < all.count(); other++) {
            double correlation = Math.abs(process.correlations().entry(instrument, other));
            closest = all.owner(other) == all.owner(instrument) || all.isRate(other)
                    ? closest
                    : Math.max(closest, correlation);
        }
        return Math.sqrt(2 * Math.max(1 - closest, Scenarios.LEAST_DEVIATION));
    }

    private double years() {
        return Math.max(process.looks().horizon() / 2, 1e-4);
    }

    /** The most that a forward lies from today's price, for each year until it is read. */
    private double fastestDrift() {
        double fastest = 0;
        for (int node = 0; node < process.nodes(); node++) {
            double years = process.looks().time(node / process.width());
            int instrument = process.instruments().at(node);
            double drift = Math.abs(
                    process.forward(node) / process.exchange().factor(instrument, 0) - process.price(instrument));
            fastest = years > 0 ? Math.max(fastest, drift / years) : fastest;
        }
        return fastest;
    }
}
