package dev.meanpath.book;

import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.output.ResultLayout;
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
 * @param risks whether each trade's risks are wanted
 * @param scenarios the shifts to price under, besides the base
 * @param layout the result's columns
 */
public record BookSettings(
        Map<Column, String> flags,
        Notation notation,
        MarketData market,
        boolean risks,
        List<Scenario> scenarios,
        ResultLayout layout)
        implements Serializable {}
