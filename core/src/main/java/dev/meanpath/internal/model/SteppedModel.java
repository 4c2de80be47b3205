package dev.meanpath.internal.model;

import dev.meanpath.internal.fourier.SchemeBias;

/** Paths whose time steps may be inexact, and can be made finer. */
public interface SteppedModel extends DrawnModel {
    /**
     * After {@link #finish}, takes more steps between the points until their {@link #bias} is within this, or they reach
     * their limit. Returns whether the paths have changed.
     */
    boolean refine(double allowedBias);

    /** See {@link SchemeBias}. It is 0 where the steps are exact. */
    double bias();
}
