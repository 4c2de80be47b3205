package dev.meanpath.book;

import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.Optional;

/** One trade's figures in one scenario, or why it has none. It is immutable. Do not implement this interface: later releases may add to it. */
public interface TradeResult {
    /** Returns the row's id, or else its number, from 1. */
    String id();

    /** Returns the scenario's name, or {@code base} for the unshifted market. */
    String scenario();

    /** Returns why it could not be priced, with the line, the field and the remedy. The figures then throw {@link IllegalStateException}. */
    Optional<String> failure();

    /** Returns the price of one unit, with its error and any Greeks. */
    Valuation valuation();

    /** Returns the units held. */
    double quantity();

    /** Returns the price times the quantity. */
    default double value() {
        return valuation().price() * quantity() + 0.0;
    }

    /** Returns the value less that in the unshifted market. */
    double change();

    /** Returns the reasons to doubt it, from the reading of its row and from its pricing; usually none. */
    List<String> warnings();

    /** Returns the risk of one unit to each instrument; none in a scenario, or unless the pricer was asked for risks. */
    List<InstrumentRisk> unitRisks();

    /** Returns the results under each of the market's scenarios, in order; none if this is one of those. */
    List<TradeResult> scenarios();
}
