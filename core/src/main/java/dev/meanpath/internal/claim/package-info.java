/**
 * What a contract pays, as options on signed means of prices. It is the engine's only reader of contracts, and knows no market.
 */
package dev.meanpath.internal.claim;
