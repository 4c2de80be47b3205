package dev.meanpath.book;

import java.util.List;
import java.util.Map;

/**
 * A book's losses over its scenarios. Of n scenarios, the <em>worst</em> are the {@code ceil(n (1 - confidence))} with the lowest change in
 * value. It is immutable. Do not implement this interface: later releases may add to it.
 */
public interface ValueAtRisk {
    /** Returns the value in the unshifted market. */
    double value();

    /** Returns the standard error of that: the sum of the trades'. */
    double valueError();

    /** Returns the confidence that was asked for. */
    double confidence();

    /** Returns the value at risk: the mildest loss in the worst scenarios. A gain is negative. */
    double loss();

    /** Returns the mean loss in the worst scenarios. */
    double expectedShortfall();

    /** Returns the most that the pricing's standard error can be, in either of those two. It says nothing of how well the scenarios were chosen. */
    double lossError();

    /** Returns the names of the worst scenarios, from the largest loss. */
    List<String> worst();

    /** Returns the change in value under each scenario, by its name and in order. */
    Map<String, Double> changes();

    /**
     * Returns the error of each of those: the most that its standard error can be and, unless it was revalued in full as all the worst are, an
     * allowance for its estimate.
     */
    Map<String, Double> changeErrors();

    /** Returns the id and the error of each trade that failed, in any scenario. No figure includes those trades. */
    List<String> failures();

    /** Returns the id and the warnings of each trade that has any. */
    List<String> warnings();
}
