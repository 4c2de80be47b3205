package dev.meanpath.book.csv;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about files, to settle what a file leaves open.
 *
 * @param encoding the encoding of files without a byte-order mark, or null to detect it
 * @param notation how numbers and dates are written
 * @param notices receives remarks that are no errors, from any thread
 */
public record FileOptions(@Nullable Charset encoding, Notation notation, Consumer<String> notices) {}
