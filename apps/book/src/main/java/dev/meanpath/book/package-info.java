/**
 * A book of dated trades in a market for a date: its values, its risk to each contract, scenarios and value at risk. Start at {@link
 * dev.meanpath.book.Book}. The packages below this one are not API.
 */
package dev.meanpath.book;
