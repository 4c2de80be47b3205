package dev.meanpath.book.output;

import java.io.Serializable;

/**
 * One trade's sensitivities to one instrument, for one unit.
 *
 * @param id the trade's label
 * @param quantity its position
 * @param underlying the instrument's; empty for a trade that names none
 * @param expiry the instrument's, as the market file gives it; blank for a spot asset
 * @param delta to the instrument's price, with its error
 * @param vega to its vol, with its error
 */
public record RiskRow(String id, double quantity, String underlying, Cell expiry, Cell.Figure delta, Cell.Figure vega)
        implements Serializable {}
