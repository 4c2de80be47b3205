package dev.meanpath.market;

/** How the price moves. Later releases may add models. */
public enum Model {
    /** {@code dS = (rate - dividend) S dt + vol S dW}: positive prices, vol as a fraction. */
    BLACK_SCHOLES,
    /** {@code dS = (rate - dividend) S dt + vol dW}: prices of either sign, vol in price units. */
    BACHELIER,
    /** Black-Scholes with a variance that moves at random: see {@link StochasticVol}. */
    HESTON,
    /** Black-Scholes with normal jumps in the log price: see {@link Jumps.Merton}. */
    MERTON,
    /** Black-Scholes with exponential jumps up and down in the log price: see {@link Jumps.Kou}. */
    KOU,
    /** Heston's variance with Merton's jumps. */
    BATES,
    /** Dupire's model: the vol depends on the price and the time, so that every option of a {@link Surface} keeps its price. It needs one. */
    LOCAL_VOL
}
