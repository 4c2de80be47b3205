package dev.meanpath.result;

import java.util.OptionalDouble;

/**
 * The sensitivities of one unit of a trade to one instrument that its fixings read, with all others held.
 *
 * @param underlying its underlying's name; empty in a market of one asset
 * @param expiry a future's expiry, in years from now; empty for a spot asset
 * @param delta to its price
 * @param deltaError the standard error of that
 * @param vega to its vol
 * @param vegaError the standard error of that
 */
public record Risk(
        String underlying, OptionalDouble expiry, double delta, double deltaError, double vega, double vegaError) {}
