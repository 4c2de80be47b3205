package dev.meanpath.result;

/** A sensitivity of the price, for one unit of its input (not one percent). */
public enum Greek {
    /** To the spot, or to every instrument's price together. A forward curve and a fixing today move with it. */
    DELTA,
    /** Of delta to the spot. */
    GAMMA,
    /** To the vol; with a curve or several instruments, to all the vols together. */
    VEGA,
    /** To the rate and a discount curve's zero rates, with the dividend and any forward curve held. */
    RHO,
    /** To the valuation date, for each year, with the spot, the fixing dates and each date's curve values held. */
    THETA
}
