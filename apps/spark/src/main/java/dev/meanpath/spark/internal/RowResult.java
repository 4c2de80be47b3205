package dev.meanpath.spark.internal;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.RiskRow;
import java.io.Serializable;
import java.util.List;

/**
 * What one row of a book gives, in a form that can travel.
 *
 * @param results one, or one for the base and one for each scenario
 * @param risks the unshifted trade's, if they were asked for
 */
public record RowResult(List<List<Cell>> results, RiskRow risks) implements Serializable {}
