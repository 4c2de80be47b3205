package dev.meanpath.book;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.RiskRow;
import java.io.Serializable;
import java.util.List;

/**
 * What one row of a book gives.
 *
 * @param results one, or one for the base and one for each scenario
 * @param risks the unshifted trade's, if they were asked for
 */
public record RowResult(List<List<Cell>> results, List<RiskRow> risks) implements Serializable {}
