package dev.meanpath.contract;

/** How a {@linkplain Basket#converted basket's} prices become the currency in which a contract is struck and paid. */
public enum Conversion {
    /** Each price is multiplied by that day's exchange rate. */
    DAILY,
    /** The average price is multiplied by the arithmetic average of the exchange rate, on the same days. */
    AVERAGE,
    /** The payoff is worked out on unconverted prices, and paid one for one. */
    QUANTO
}
