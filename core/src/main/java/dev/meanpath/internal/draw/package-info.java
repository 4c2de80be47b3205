/**
 * Gives each block its normals: from SplitMix64's counter, or from Sobol points and a Brownian bridge. It uses only the
 * kernel, and knows nothing of trades.
 */
package dev.meanpath.internal.draw;
