/**
 * The seams that every method shares, and the general estimator, which prices any part on any model's {@code Paths}. It knows no
 * model, and none of the faster candidates.
 */
package dev.meanpath.internal.estimator;
