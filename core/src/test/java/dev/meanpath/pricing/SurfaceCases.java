package dev.meanpath.pricing;

import static dev.meanpath.pricing.Catalogue.CALL;
import static dev.meanpath.pricing.Catalogue.MARKET;
import static dev.meanpath.pricing.Catalogue.oil;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Catalogue.Case;
import java.util.List;
import java.util.stream.IntStream;

/** The {@link Catalogue}'s trades that read surfaces. */
final class SurfaceCases {
    private SurfaceCases() {}

    /** A skew that flattens with time, on forwards that grow at a carry. */
    static Surface skew(double spot, double carry) {
        double[] expiries = {0.3, 2};
        double[] forwards = {spot * StrictMath.exp(0.3 * carry), spot * StrictMath.exp(2 * carry)};
        double[] strikes = {0.6 * spot, 0.8 * spot, spot, 1.3 * spot};
        return Surface.of(spot, Curve.of(expiries, forwards), new double[][] {strikes, strikes}, new double[][] {
            {0.42, 0.33, 0.27, 0.24}, {0.31, 0.26, 0.23, 0.21}
        });
    }

    static Surface flat(double spot, double vol) {
        return Surface.of(
                spot, Curve.of(new double[] {1}, new double[] {spot}), new double[][] {{spot}}, new double[][] {{vol}});
    }

    /** The same as {@link #onSurfaces} under local vol, and a late average, which has another control. */
    static List<Case> local() {
        Market one = onSurfaces().get(0).market().withLocalVol(true);
        Case basket = onSurfaces().get(1);
        return List.of(
                new Case("local vol", CALL.withFixings(Fixings.even(3)), one),
                new Case("local vol, late", CALL.withFixings(Fixings.at(0.9, 0.95, 0.97, 1)), one),
                new Case(
                        "local vol, basket",
                        ((AsianOption) basket.contract()).withFixings(Fixings.even(2)),
                        basket.market().withLocalVol(true)));
    }

    /** Those that read surfaces and a curve of rates. */
    static List<Case> onSurfaces() {
        Curve rates = Curve.of(new double[] {0.3, 1}, new double[] {0.99, 0.95});
        Market oil = oil(Model.BLACK_SCHOLES, 1).withRateCurve(rates);
        List<Underlying> quoted = oil.underlyings().stream()
                .map(each -> each.withSurfaces(IntStream.range(0, each.size())
                        .mapToObj(i -> skew(each.price(i), 0))
                        .toList()))
                .toList();
        return List.of(
                new Case("surface", CALL, MARKET.withSurface(skew(100, 0.04)).withRateCurve(rates)),
                new Case(
                        "basket on surfaces",
                        CALL.on(Basket.of("WTI", 1).plus("GOLD", 0.3)),
                        oil.withUnderlyings(quoted)));
    }
}
