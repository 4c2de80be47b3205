package dev.meanpath.internal.smile;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Scenarios;
import dev.meanpath.internal.process.MarketView;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.internal.process.Shift;
import java.util.ArrayList;
import java.util.List;

/** A part as a {@link SmileLeg} in each of its {@link Scenarios}, as neither a jump count nor a variance near zero has a tangent. */
final class SmileTrade implements Scenarios.Scales {
    final Sides sides = new Sides();
    final Scenarios scenarios;
    final PriceProcess prices;
    final Part part;
    private final List<SmileLeg> legs = new ArrayList<>(List.of(new SmileLeg()));

    SmileTrade(Part part, PriceProcess prices, Scenarios scenarios) {
        this.part = part;
        this.prices = prices;
        this.scenarios = scenarios;
    }

    /** Reads the trade itself, and checks what only the parameters and the expiry together can get wrong. */
    void read() {
        leg(0).read(part, prices);
        leg(0).process.check(prices.smile(), part.looks().expiry());
        sides.read(leg(0));
    }

    /** Reads the other scenarios, once they are chosen. */
    void readScenarios() {
        for (int scenario = 1; scenario < scenarios.count(); scenario++) {
            if (legs.size() == scenario) {
                legs.add(new SmileLeg());
            }
            leg(scenario).read(part, scenarios.moved(scenario));
        }
    }

    SmileLeg leg(int scenario) {
        return legs.get(scenario);
    }

    double stake() {
        return leg(0).discount * Math.abs(sides.longMean(leg(0)));
    }

    double typicalVariance() {
        return sides.deviation * sides.deviation;
    }

    /** See {@link Sides#forward}. */
    double forward() {
        return sides.forward(leg(0));
    }

    /** See {@link Sides#cube}; infinite if the side moves and the price has no third moment. */
    double cube(boolean ofLong) {
        SmileLeg leg = leg(0);
        boolean fixed = leg.size == 0 || (ofLong ? leg.longReach : leg.shortReach)[0] == 0;
        return fixed || prices.smile().hasMoment(3, leg.years()) ? sides.cube(leg, ofLong) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double scale(Shift shift, int instrument) {
        SmileLeg leg = leg(0);
        boolean still = !leg.moves();
        double years = Math.max(leg.years(), Double.MIN_NORMAL);
        double perYear = leg.process.meanIntegral(years) / years;
        // An input is felt through Y, so it must move further where Y moves far less than the price does.
        double reach = Math.min(2 * leg.largestReach(), 1);
        double exposure = leg.exposure() / (reach * reach);
        double whole = sides.deviation / reach;
        // Between jumps a price has detail as fine as the diffusion.
        double deviation = Math.max(Math.min(whole, Math.sqrt(perYear * exposure)), whole / 16);
        deviation = still ? 0.1 : Math.min(Math.max(deviation, Scenarios.LEAST_DEVIATION), 1);
        // At a low vol, a price feels time first through its carry.
        double felt = Math.min(exposure, deviation / Math.abs(prices.carry(0)));
        return switch (shift) {
            case SPOT ->
                (instrument == MarketView.ALL ? leg.spot : prices.price(instrument) * narrowness()) * deviation;
            case RATE -> deviation / Math.max(part.looks().payment(), 0.01);
            case VOL -> Math.max(Math.max(prices.vol(0), Math.sqrt(perYear)), still ? 0.1 : Scenarios.LEAST_DEVIATION);
            case TIME -> still ? 0.1 : Math.min(felt, 1 / Math.max(leg.process.reversion, 0.5));
        };
    }

    /** A calendar spread is a small share of either contract, and feels a move in only one of them that much sooner. */
    private double narrowness() {
        double net = 0;
        double gross = 0;
        for (int node = 0; prices.looks().members() > 1 && node < prices.nodes(); node++) {
            net += prices.units(node) * prices.forward(node);
            gross += Math.abs(prices.units(node) * prices.forward(node));
        }
        return gross == 0 ? 1 : Math.max(Math.abs(net) / gross, Scenarios.LEAST_DEVIATION);
    }
}
