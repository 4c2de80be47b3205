package dev.meanpath.market;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;

/** Checks that a price or a vol suits a model. */
final class Quotes {
    private Quotes() {}

    static double level(Model model, String field, double level) {
        Checks.price(field, level);
        if (model == Model.BLACK_SCHOLES && level < 1 / Checks.LARGEST_PRICE) {
            throw InvalidInputException.of(
                    field, level, "Black-Scholes needs a positive price, at least 1e-15; use the Bachelier model");
        }
        return level;
    }

    static double vol(Model model, String field, double value) {
        if (!(value >= 0 && value <= Checks.LARGEST_PRICE)) {
            throw InvalidInputException.of(field, value, "give a finite vol of 0 or more");
        }
        if (model == Model.BLACK_SCHOLES && value > 10) {
            throw InvalidInputException.of(
                    field,
                    value,
                    "Black-Scholes takes a fraction up to 10; if it is a percentage write " + value / 100
                            + ", and if it is in price units use the Bachelier model");
        }
        return value;
    }
}
