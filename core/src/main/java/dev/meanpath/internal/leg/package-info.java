/**
 * The candidate for one Brownian motion: closed forms, exact quadratures, the classical approximations and the fastest simulation. Its
 * formulas never use its simulation, so that each can check the other.
 */
package dev.meanpath.internal.leg;
