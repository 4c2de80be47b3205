/**
 * A contract in a market, as legs of primitive arrays. Nothing above it sees a curve or the terms of a contract. It uses
 * only the public values and {@code math}.
 */
package dev.meanpath.internal.resolved;
