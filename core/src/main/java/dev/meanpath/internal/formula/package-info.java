/**
 * Prices by formula or quadrature: the exact methods and the classical approximations. It never uses the simulation
 * or the kernel, so that it can check them. It may use
 * {@code sensitivity} and the layers below that.
 */
package dev.meanpath.internal.formula;
