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

    static void discountFactors(Curve factors) {
        for (int i = 0; i < factors.size(); i++) {
            double factor = factors.value(i);
            if (!(factor > 0 && Math.abs(StrictMath.log(factor)) <= 2 * factors.time(i))) {
                throw InvalidInputException.of(
                        "discount_curve",
                        factor + " at time " + factors.time(i),
                        "give discount factors, such as 0.95, whose zero rates lie between -2 and 2");
            }
        }
    }

    private static String name(Model model) {
        return model == Model.BLACK_SCHOLES ? "Black-Scholes" : "model " + Checks.label(model);
    }
}
