/**
 * A contract in a market, as primitive arrays: legs, or a signed sum. Nothing above it sees a curve or the terms of a contract. It uses
 * only the public values and {@code math}.
 */
package dev.meanpath.internal.resolved;
