package dev.meanpath.book.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people: no more digits than the error supports. */
public final class Rounding {
    /** What an exact price is good for. */
    private static final int MOST_DIGITS = 10;

    private Rounding() {}

    public static String text(Cell cell) {
        if (cell instanceof Cell.Figure figure) {
            return text(figure.value(), figure.error());
        }
        return cell instanceof Cell.Text words ? words.text() : Long.toString(((Cell.Count) cell).count());
    }

    /** Rounds to the error's second digit. */
    public static String text(double value, double error) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(MOST_DIGITS));
        if (error > 0) {
            int places = new BigDecimal(error).round(new MathContext(2)).scale();
            rounded = rounded.setScale(
                    value == 0 ? places : Math.min(places, MOST_DIGITS - rounded.precision() + rounded.scale()),
                    RoundingMode.HALF_EVEN);
        } else {
            rounded = rounded.stripTrailingZeros();
        }
        if (rounded.signum() == 0) {
            return "0";
        }
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}
