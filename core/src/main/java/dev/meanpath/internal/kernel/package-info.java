/** What the passes stand on: their memory and constants, and the choice between the vector side and the scalar one. */
package dev.meanpath.internal.kernel;
