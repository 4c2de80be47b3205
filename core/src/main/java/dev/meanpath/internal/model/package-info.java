/**
 * Turns draws into rows of prices, with one class for each process. It knows nothing of payoffs. It may use
 * {@code draw} and the layers below that.
 */
package dev.meanpath.internal.model;
