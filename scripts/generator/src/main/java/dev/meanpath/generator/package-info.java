/**
 * Writes the kernel's passes. A description in {@code passes} is ordinary Java that says what happens to one cell; it
 * is run once for each side and precision, and a {@link dev.meanpath.generator.Code} writes down what it does. Both
 * sides therefore do the same operations in the same order. It names the constants of core, but does not link to it.
 */
@org.jspecify.annotations.NullMarked
package dev.meanpath.generator;
