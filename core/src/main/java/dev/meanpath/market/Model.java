package dev.meanpath.market;

/** How the price moves. Later releases may add models. */
public enum Model {
    /** {@code dS = (rate - dividend) S dt + vol S dW}: positive prices, vol as a fraction. */
    BLACK_SCHOLES,
    /** {@code dS = (rate - dividend) S dt + vol dW}: prices of either sign, vol in price units. */
    BACHELIER
}
