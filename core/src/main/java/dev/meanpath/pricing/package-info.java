/** Chooses a method and runs it. */
@org.jspecify.annotations.NullMarked
package dev.meanpath.pricing;
