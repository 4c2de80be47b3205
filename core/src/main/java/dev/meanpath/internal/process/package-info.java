/**
 * How prices move at a claim's looks: forwards, clocks, correlations, any smile, and their shifts. It is the engine's only reader of
 * markets, and knows no payoff.
 */
package dev.meanpath.internal.process;
