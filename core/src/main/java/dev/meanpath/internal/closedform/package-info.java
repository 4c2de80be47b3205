/**
 * What is known in closed form about a leg or a signed sum: the one variable that stands in for its average, and its expectation
 * given one normal. Formulas and control variates share these. It may use
 * {@code resolved} and the layers below that.
 */
package dev.meanpath.internal.closedform;
