/**
 * Stochastic vol and jumps: their paths, their transforms, and the candidate that uses both.
 */
package dev.meanpath.internal.smile;
