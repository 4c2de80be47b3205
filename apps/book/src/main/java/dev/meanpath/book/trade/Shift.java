package dev.meanpath.book.trade;

import java.io.Serializable;

/**
 * A move of an instrument, and of the rate.
 *
 * @param spot a share of the price's size, such as -0.1
 * @param spotAdd price units, added after that
 * @param vol added to the vol, or to each of a curve or a surface
 * @param rate added to the rate
 * @param dividend added to the dividend
 * @param volIsPercentage whether a vol shift was written as one, which means nothing under Bachelier
 */
public record Shift(double spot, double spotAdd, double vol, double rate, double dividend, boolean volIsPercentage)
        implements Serializable {
    static final Shift NONE = new Shift(0, 0, 0, 0, 0, false);

    public boolean movesInstrument() {
        return spot != 0 || spotAdd != 0 || vol != 0 || dividend != 0;
    }

    Shift plus(Shift other) {
        return new Shift(
                spot + other.spot,
                spotAdd + other.spotAdd,
                vol + other.vol,
                rate + other.rate,
                dividend + other.dividend,
                volIsPercentage || other.volIsPercentage);
    }

    double moved(double price) {
        return price + Math.abs(price) * spot + spotAdd;
    }
}
