/** The one description of each pass. After a change here, run {@code scripts/generate-kernel}. */
@org.jspecify.annotations.NullMarked
package dev.meanpath.generator.passes;
