/**
 * Passes: short loops over rows of paths or grid points, each with a vector and a scalar body of the same bits. {@code
 * scripts/generate-kernel} writes every class here.
 */
package dev.meanpath.internal.passes;
