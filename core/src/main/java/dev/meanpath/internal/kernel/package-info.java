/**
 * Passes: short loops over rows of paths or grid points, each with a vector and a scalar body of the same bits. The classes
 * named {@code ...Pass} are generated from the generator module. It knows nothing of trades, and only its vector bodies
 * and {@code VectorShapes} link to the Vector API.
 */
package dev.meanpath.internal.kernel;
