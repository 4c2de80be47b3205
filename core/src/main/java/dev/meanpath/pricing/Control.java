package dev.meanpath.pricing;

import dev.meanpath.result.Method;

/** The control variate of {@link Method#MC}. Later releases may add controls. */
public enum Control {
    /** None. */
    NONE,
    /**
     * The geometric Asian option, with a fitted coefficient. A trade that has a closed form itself is controlled by a
     * moment of its driving normal instead, under this setting and the next.
     */
    GEOMETRIC,
    /** Curran's control with the geometric direction integrated out: the most accurate for its time. */
    CONDITIONAL
}
