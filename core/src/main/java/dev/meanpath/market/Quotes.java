package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.math.BigDecimal;

/** Checks that prices, vols and discount factors suit a model. */
final class Quotes {
    private Quotes() {}

    static double level(Model model, String field, double level) {
        Checks.price(field, level);
        if (model != Model.BACHELIER && level < 1 / Checks.LARGEST_PRICE) {
            throw InvalidInputException.of(
                    field, level, name(model) + " needs a positive price, at least 1e-15; use the Bachelier model");
        }
        return level;
    }

    static double vol(Model model, String field, double value) {
        if (!(value >= 0 && value <= Checks.LARGEST_PRICE)) {
            throw InvalidInputException.of(field, value, "give a finite vol of 0 or more");
        }
        if (model != Model.BACHELIER && value > 10) {
            throw InvalidInputException.of(
                    field,
                    value,
                    name(model) + " takes a fraction up to 10; if it is a percentage write "
                            + BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
                            + ", and if it is in price units use the Bachelier model");
        }
        return value;
    }

    static void forwards(Model model, double spot, Curve forwards) {
        for (int i = 0; i < forwards.size(); i++) {
            level(model, "forwards", forwards.value(i));
        }
        if (forwards.time(0) == 0 && forwards.value(0) != spot) {
            throw InvalidInputException.of(
                    "forwards", forwards.value(0), "a fixing today fixes at the spot, so give " + spot + " for it");
        }
    }

    static void vols(Dynamics dynamics, Curve vols) {
        if (dynamics.hasSmile()) {
            throw InvalidInputException.of(
                    "vols",
                    "given",
                    name(dynamics.model())
                            + " does not take a curve of vols; leave it out, or use Black-Scholes or Bachelier");
        }
        for (int i = 0; i < vols.size(); i++) {
            vol(dynamics.model(), "vols", vols.value(i));
        }
    }

    static void requireSurfaces(Model model) {
        if (model != Model.BLACK_SCHOLES && model != Model.LOCAL_VOL) {
            throw InvalidInputException.of(
                    "surface",
                    "given",
                    name(model) + " does not read implied vols; leave it out, or use Black-Scholes or local vol");
        }
    }

    static void discountFactors(String field, Curve factors) {
        for (int i = 0; i < factors.size(); i++) {
            double factor = factors.value(i);
            // The first test implies the second, and spares a book a logarithm for each point and trade.
            boolean near = Math.abs(factor - 1) <= 2 * factors.time(i) * Math.min(factor, 1);
            if (!(near || (factor > 0 && Math.abs(StrictMath.log(factor)) <= 2 * factors.time(i)))) {
                throw InvalidInputException.of(
                        field,
                        factor + " at time " + factors.time(i),
                        "give discount factors, such as 0.95, whose zero rates lie between -2 and 2");
            }
        }
    }

    private static String name(Model model) {
        return model == Model.BLACK_SCHOLES ? "Black-Scholes" : "model " + Checks.label(model);
    }
}
