/**
 * Turns rows of prices into samples: payoffs, control variates and Greeks, with the rules for when their intervals hold.
 * It gets its paths only through {@link dev.meanpath.internal.model.PathModel}, and never steps one itself. It may use
 * {@code model} and the layers below that.
 */
package dev.meanpath.internal.estimator;
