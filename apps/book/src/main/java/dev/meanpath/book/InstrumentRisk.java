package dev.meanpath.book;

import java.io.Serializable;

/**
 * Sensitivities to one instrument, with all others held.
 *
 * @param instrument which
 * @param delta to its price
 * @param deltaError the standard error of that
 * @param vega to its vol
 * @param vegaError the standard error of that
 */
public record InstrumentRisk(Instrument instrument, double delta, double deltaError, double vega, double vegaError)
        implements Serializable {}
