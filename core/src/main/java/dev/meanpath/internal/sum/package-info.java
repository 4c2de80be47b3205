/**
 * Correlated Brownian motions: the paths of Black-Scholes and Bachelier for any instruments, and the candidate for strips, baskets,
 * spreads, average strikes and harmonic averages.
 */
package dev.meanpath.internal.sum;
