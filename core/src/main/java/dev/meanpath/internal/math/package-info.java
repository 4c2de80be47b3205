/**
 * Special functions, quadrature rules, matrix roots and reusable arrays, with the same bits on every JVM. It uses no other package of
 * Meanpath.
 */
package dev.meanpath.internal.math;
