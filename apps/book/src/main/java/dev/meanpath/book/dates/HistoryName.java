package dev.meanpath.book.dates;

/**
 * Which prices a history is.
 *
 * @param file its name
 * @param column the prices' name or number, or empty to find them
 * @param underlying whose prices they are, or empty
 * @param shared whether other underlyings name the file too
 */
public record HistoryName(String file, String column, String underlying, boolean shared) {}
