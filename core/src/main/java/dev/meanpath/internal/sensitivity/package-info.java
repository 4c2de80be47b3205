/**
 * How a resolved trade's inputs move with the spot, the vol, the rate and the date, and the Greeks that follow in
 * closed form. It may use
 * {@code closedform} and the layers below that.
 */
package dev.meanpath.internal.sensitivity;
