package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Named shifts of a market.
 *
 * @param name its label
 * @param underlying the one whose instruments are shifted, or empty for all; the rate is shifted for every trade
 * @param spot a share of the spot's size, such as -0.1
 * @param spotAdd price units, added after that
 * @param vol added to the vol, or to each of a curve or a surface
 * @param rate added to the rate
 * @param dividend added to the dividend
 * @param volIsPercentage whether the vol shift was written as one, which means nothing under Bachelier
 */
public record Scenario(
        String name,
        String underlying,
        double spot,
        double spotAdd,
        double vol,
        double rate,
        double dividend,
        boolean volIsPercentage)
        implements Serializable {
    public static final String BASE = "base";

    /** A trade whose payment is known has no use for a spot or a vol, and may have been given none. */
    public Market marketOf(Trade trade) {
        Market market = trade.market();
        return Trade.isPaymentKnown(trade.contract())
                ? market.withRate(market.rate() + rate)
                : apply(market, market.underlyings().size() > 1 ? Contracts.fx(trade.contract()) : "");
    }

    public Market apply(Market market) {
        return apply(market, "");
    }

    /** The exchange rate of this name moves only if it is the scenario's underlying. */
    public Market apply(Market market, String fx) {
        boolean ofRate = !fx.isEmpty() && underlying.equals(fx);
        if (!underlying.isEmpty() && market.underlying(underlying).isEmpty()) {
            return market.withRate(market.rate() + rate);
        }
        if (volIsPercentage && vol != 0 && market.model() == Model.BACHELIER && !ofRate) {
            throw InvalidInputException.of(
                    "vol", "shifted by a percentage", "a Bachelier vol is in price units; give a plain number");
        }
        if (!market.underlyings().isEmpty()) {
            // A smile has one vol, in place of the underlyings' own.
            boolean smile = ModelColumns.hasSmile(market.model()) && !ofRate;
            Market moved = market.withUnderlyings(market.underlyings().stream()
                            .map(given -> given.name().equals(fx) && !ofRate ? given : apply(given, smile ? 0 : vol))
                            .toList())
                    .withRate(market.rate() + rate);
            return smile ? moved.withVol(market.vol() + vol) : moved;
        }
        Market shifted = market.withSpot(moved(market.spot()))
                .withRate(market.rate() + rate)
                .withDividend(market.dividend() + dividend);
        if (market.surface().isPresent()) {
            return shifted.withSurface(market.surface().get().plusVol(vol));
        }
        if (market.volCurve().isEmpty()) {
            return shifted.withVol(market.vol() + vol);
        }
        Curve vols = market.volCurve().get();
        return shifted.withVolCurve(Curve.of(
                IntStream.range(0, vols.size()).mapToDouble(vols::time).toArray(),
                IntStream.range(0, vols.size())
                        .mapToDouble(i -> vols.value(i) + vol)
                        .toArray()));
    }

    private Underlying apply(Underlying given, double volShift) {
        if (!underlying.isEmpty() && !underlying.equals(given.name())) {
            return given;
        }
        Underlying shifted = given.isFutures()
                ? given.withQuotes(
                        IntStream.range(0, given.size())
                                .mapToDouble(i -> moved(given.price(i)))
                                .toArray(),
                        IntStream.range(0, given.size())
                                .mapToDouble(i -> given.vol(i) + volShift)
                                .toArray())
                : Underlying.spot(
                        given.name(), moved(given.price(0)), given.vol(0) + volShift, given.dividend() + dividend);
        return given.surfaces().isEmpty()
                ? shifted
                : shifted.withSurfaces(given.surfaces().stream()
                        .map(surface -> surface.plusVol(volShift))
                        .toList());
    }

    private double moved(double price) {
        return price + Math.abs(price) * spot + spotAdd;
    }
}
