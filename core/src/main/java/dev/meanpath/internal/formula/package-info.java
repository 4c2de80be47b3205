/**
 * Prices and gradients by formula or quadrature: the exact methods and the classical approximations. It never uses the
 * simulation or its passes, so that it can check them. It may use {@code sensitivity}, the kernel's {@code GridLanes}, and
 * the layers below those.
 */
package dev.meanpath.internal.formula;
