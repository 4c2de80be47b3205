package dev.meanpath.book.hedge;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.Strip;
import dev.meanpath.contract.Swap;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.process.Smile;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Buys a trade at its model price and holds minus its delta in the underlying. Cash earns the rate and shares the
 * dividend; every profit is discounted to the first day. Vol, rate and dividend stay as they began.
 */
public final class Hedge {
    /** The share of the price, or under Bachelier of the vol, by which the spot moves for a delta. */
    private static final double BUMP = 1e-5;

    /**
     * One time along a path.
     *
     * @param spot the underlying's price
     * @param price one unit's value; 0 where it was not asked for
     * @param shares the hedge after any trade
     * @param cost what that trade cost
     * @param hedged the profit so far, after costs
     * @param unhedged the trade's own profit so far
     */
    public record Step(double spot, double price, double shares, double cost, double hedged, double unhedged) {}

    private final Trade trade;
    private final Pricer deltas;
    private final Pricer values;
    private final double costRate;
    private final double premium;

    /**
     * Unless the trade names a method, values are exact and deltas are Curran's where he applies, which is far faster.
     *
     * @param costRate the share of the value traded that each trade costs
     */
    public Hedge(Trade trade, boolean ownMethod, double costRate) {
        Market market = trade.market();
        checkProduct(trade.contract(), market);
        if (Smile.of(market).isPresent()) {
            throw InvalidInputException.of(
                    "model",
                    Checks.label(market.model()),
                    "hedge follows only the price, and not a variance or jumps; use black-scholes or bachelier, or"
                            + " price --greeks for today's hedge");
        }
        if (market.forwardCurve().isPresent() || market.volCurve().isPresent()) {
            throw InvalidInputException.of(
                    market.volCurve().isPresent() ? "vols" : "forwards",
                    "given",
                    "hedging needs a flat market; give vol, rate and dividend");
        }
        if (market.surface().isPresent() || market.rateCurve().isPresent()) {
            throw InvalidInputException.of(
                    market.surface().isPresent() ? "surface" : "rates",
                    "given",
                    "hedging needs a flat market; give vol and rate, or use price --greeks for today's hedge");
        }
        if (!(costRate >= 0 && costRate < 1)) {
            throw InvalidInputException.of("cost", costRate, "give a share of the value traded, such as 0.001 or 0.1%");
        }
        List<Method> methods = Pricer.methodsFor(trade.contract(), market);
        this.trade = trade;
        this.costRate = costRate;
        Pricer pricer = trade.pricer().greeks(false).threads(1);
        values = ownMethod || !methods.contains(Method.EXACT) ? pricer : pricer.method(Method.EXACT);
        deltas = ownMethod || !methods.contains(Method.CURRAN) ? values : pricer.method(Method.CURRAN);
        premium = values.price(trade.contract(), market).price();
    }

    /**
     * Follows one path, from time 0 to the expiry, where the hedge is closed.
     *
     * @param rebalances whether to trade at each time
     * @param valueEach whether to value the trade at every time, or only at the end
     */
    List<Step> follow(double[] times, double[] prices, IntPredicate rebalances, boolean valueEach) {
        Market start = trade.market();
        var life = new AgeingContract(trade.contract());
        List<Step> steps = new ArrayList<>();
        double shares = 0;
        double gains = 0;
        for (int i = 0; i < times.length; i++) {
            boolean last = i == times.length - 1;
            double discount = StrictMath.exp(-start.rate() * times[i]);
            if (i > 0) {
                double years = times[i] - times[i - 1];
                gains += shares
                        * discount
                        * (prices[i] * StrictMath.exp(start.dividend() * years)
                                - prices[i - 1] * StrictMath.exp(start.rate() * years));
            }
            Market market = start.withSpot(prices[i]);
            Contract contract = life.advance(times[i], market);
            double target = last ? 0 : rebalances.test(i) ? -trade.quantity() * delta(contract, market) + 0.0 : shares;
            double cost = costRate * Math.abs((target - shares) * prices[i]);
            gains -= discount * cost;
            shares = target;
            double price = i == 0
                    ? premium
                    : last || valueEach ? values.price(contract, market).price() : 0;
            double unhedged = trade.quantity() * (discount * price - premium) + 0.0;
            steps.add(new Step(prices[i], price, shares, cost, unhedged + gains, unhedged));
        }
        return steps;
    }

    private static void checkProduct(Contract contract, Market market) {

        if (contract instanceof Strip
                || contract instanceof BarrierOption
                || contract instanceof Swap
                || contract instanceof Digital) {
            throw InvalidInputException.of(
                    "product",
                    "a strip, a swap, a digital or one with a barrier",
                    "hedge cannot follow it along a path; use price --greeks for today's hedge");
        }
        if (!market.underlyings().isEmpty() || !Contracts.looks(contract).isPlain()) {
            throw InvalidInputException.of(
                    "product",
                    "one with an underlying, an average strike or a harmonic average",
                    "hedge cannot follow it along a path; use price --risk for today's hedge");
        }
    }

    /** Two prices cost an eighth of a formula's five Greeks; a simulation needs its pathwise delta. */
    private double delta(Contract contract, Market market) {
        double bump = BUMP * (market.model() == Model.BACHELIER ? Math.max(market.vol(), 1e-3) : market.spot());
        Valuation up = deltas.price(contract, market.withSpot(market.spot() + bump));
        if (up.paths() > 0) {
            return deltas.greeks(true).price(contract, market).greek(Greek.DELTA);
        }
        return (up.price()
                        - deltas.price(contract, market.withSpot(market.spot() - bump))
                                .price())
                / (2 * bump);
    }

    Trade trade() {
        return trade;
    }
}
