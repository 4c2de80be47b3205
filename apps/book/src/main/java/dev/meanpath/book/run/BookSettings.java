package dev.meanpath.book.run;

import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.MarketData;
import dev.meanpath.book.trade.Scenario;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What applies to every row of a book.
 *
 * @param flags values for what a row leaves blank
 * @param notation how the user says that numbers and dates are written
 * @param market the underlyings that rows may name
 * @param scenarios the shifts to price under, besides the base
 */
public record BookSettings(Map<Column, String> flags, Notation notation, MarketData market, List<Scenario> scenarios)
        implements Serializable {}
