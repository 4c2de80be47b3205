package dev.meanpath.result;

/** A reason to doubt a result. Later releases may add warnings. */
public enum Warning {
    /** The payoff turns on an event that few paths or none reach. */
    RARE_EVENT(
            "too few paths end on one side of the strike, so the interval is unreliable; use more paths, or method exact if it applies"),
    /** The payoff's tail is too heavy for this many paths. */
    HEAVY_TAIL(
            "the payoff is too heavy-tailed for this many paths, so the interval is unreliable; use more paths, or method exact if it applies"),
    /** The run is too small for the mean to be normal. */
    FEW_PATHS("the run is too small for a reliable interval; use more paths"),
    /** The simulation or quadrature stopped at its work limit. */
    ACCURACY_NOT_REACHED("the work limit came before the usual accuracy; set paths or try another method"),
    /** The simulation stopped at its deadline. */
    DEADLINE_REACHED("the deadline came first, so this is the estimate so far"),
    /** A Black-Scholes vol above 2.5. */
    HIGH_VOL("vol is above 250%; if it was meant as a percentage, divide it by 100"),
    /** A rate or dividend of 1 or more in size. */
    HIGH_RATE("rate or dividend is 100% or more; if it was meant as a percentage, divide it by 100"),
    /** Single precision was asked for and could not serve. The result is as sound as any in double precision. */
    DOUBLE_PRECISION_USED("single precision cannot serve this trade or tolerance, so it ran in double precision"),
    /** Under these parameters the price at expiry has no finite variance. */
    INFINITE_VARIANCE(
            "the price at expiry has infinite variance under these parameters, so a simulated interval may be unreliable; check vol_of_vol, vol_correlation and up_size, or use method exact or lower-bound"),
    /** The steps between fixings reached their limit before their bias was well below the standard error. */
    COARSE_STEPS(
            "the model needs more time steps than allowed, so the price may be biased beyond its error; use fewer paths, or method exact or lower-bound if one applies");

    private final String message;

    Warning(String message) {
        this.message = message;
    }

    /** Returns the cause and the remedy, for a user. */
    public String message() {
        return message;
    }
}
