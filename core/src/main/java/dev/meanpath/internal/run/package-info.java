/**
 * Runs a simulation: plans it, shares its blocks among threads, merges their moments in a fixed order, and decides when
 * to stop. It picks the estimator and the model, and knows nothing of payoffs or processes. It may use
 * {@code estimator} and the layers below that.
 */
package dev.meanpath.internal.run;
