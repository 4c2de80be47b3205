package dev.meanpath.book.trade;

import java.io.Serializable;
import java.util.List;

/**
 * Named shifts of a market, which add up where they meet.
 *
 * @param name its label
 * @param rows the shifts, each with what it applies to
 */
public record Scenario(String name, List<ScenarioRow> rows) implements Serializable {
    public static final String BASE = "base";
}
