package dev.meanpath.command;

import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.SettingsReader;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * An option that is no trade column. Values stay text here, so that all are read, and refused, in one style.
 *
 * @param name with its dashes
 * @param label what stands for its value in the help; empty for a switch
 * @param description its help
 */
public record Flag(String name, String label, String description) {
    public static final Flag FORMAT = new Flag("--format", "FORMAT", "table, csv or json.");
    public static final Flag GREEKS =
            new Flag("--greeks", "", "Add delta, gamma, vega, rho and theta, each with its error.");
    public static final Flag THREADS = new Flag("--threads", "N", "Threads to use. Default: all cores.");
    public static final Flag KERNEL =
            new Flag("--kernel", "KERNEL", "auto (default), vector or scalar. All give the same bits.");
    public static final Flag PRECISION = new Flag(
            "--precision",
            "PRECISION",
            "double (default), or single: simulates over twice as fast, with a bias within 1e-6 of the spot.");
    public static final Flag MIRRORS = new Flag(
            "--mirrors",
            "N",
            "Paths made from one set of normals: a power of two from 2 to 256, or auto. Default: 2 for mc in double precision, else auto.");
    public static final Flag ENCODING =
            new Flag("--encoding", "NAME", "The encoding of files without a byte-order mark, such as windows-1251.");
    public static final Flag DECIMAL = new Flag("--decimal", "MARK", "point or comma: settles numbers such as 1,234.");
    public static final Flag DATE_ORDER =
            new Flag("--date-order", "ORDER", "dmy or mdy: settles dates such as 03/04/2025.");
    public static final Flag SHEET = new Flag(
            "--sheet",
            "SHEET",
            "The sheet of an .xlsx workbook, by name or from 1. Default: the first that fits. FILE#SHEET names it for one file.");
    public static final Flag DATE_COLUMN = new Flag(
            "--date-column",
            "COLUMN",
            "The price file's dates, by name or from 1. Default: the column that holds dates.");
    public static final Flag SCENARIOS = new Flag(
            "--scenarios",
            "FILE",
            "Shifts of the market: scenario,spot,spot_add,vol,rate,dividend,underlying,nearby,expiry. Rows that share a name are one scenario.");
    public static final Flag IGNORE_COLUMN = new Flag(
            "--ignore-column",
            "NAMES",
            "Columns to ignore, separated by commas, though they look like known ones. It may be repeated.");

    public static final Flag MARKET = new Flag(
            "--market",
            "FILE",
            "Spot assets and futures for the column underlying: underlying,expiry,price,vol,dividend,history, or an exchange's settlements.");
    public static final Flag EXPIRY_RULE = new Flag(
            "--expiry-rule",
            "CODE",
            "Turn other products' delivery months into last trading days as for CL, BRN, NG, HO or RB.");
    public static final Flag SURFACE = new Flag(
            "--surface",
            "FILE",
            "Implied vols for black-scholes: underlying,expiry,strike,vol, an option chain or a grid.");
    public static final Flag RATES =
            new Flag("--rates", "FILE", "A curve for trades with no rate: expiry, and rate or discount.");
    public static final Flag CORRELATIONS = new Flag(
            "--correlations", "FILE", "The underlyings' correlations: first,second,correlation, or a square matrix.");
    public static final Flag RISK =
            new Flag("--risk", "FILE", "Write one unit's delta and vega to each instrument that a trade reads.");
    public static final Flag RISK_TOTALS =
            new Flag("--risk-totals", "FILE", "Write the whole book's delta and vega to each instrument.");

    public static final Flag CONFIDENCE = new Flag(
            "--confidence", "SHARE", "The share of the scenarios that are not among the worst. Default: 0.99.");
    public static final Flag TOTALS =
            new Flag("--totals", "FILE", "Write the book's change in value under each scenario.");

    public static Flag of(Column column) {
        return new Flag(column.flag(), "VALUE", column.description());
    }

    /** Some flags, then those of every trade column and those that bear on reading and pricing a trade. */
    public static List<Flag> withTrade(Flag... first) {
        List<Flag> flags = new ArrayList<>(List.of(first));
        Arrays.stream(Column.values()).map(Flag::of).forEach(flags::add);
        flags.addAll(List.of(
                MARKET,
                EXPIRY_RULE,
                CORRELATIONS,
                SURFACE,
                RATES,
                MIRRORS,
                PRECISION,
                THREADS,
                KERNEL,
                DATE_COLUMN,
                SHEET,
                ENCODING,
                DECIMAL,
                DATE_ORDER));
        return flags;
    }

    /** The name in an error. */
    public String field() {
        return name.substring(2);
    }

    OptionSpec spec() {
        var builder = name.equals(Column.PRICE_COLUMN.flag())
                ? OptionSpec.builder(name, "--column")
                : OptionSpec.builder(name);
        builder.description(description.replace("%", "%%"));
        if (isSwitch()) {
            builder.arity("0..1").fallbackValue("true").preprocessor(new BareSwitch());
        }
        return builder.type(String.class)
                .paramLabel(isSwitch() ? "true|false" : label)
                .build();
    }

    private boolean isSwitch() {
        return label.isEmpty() || name.equals(Column.ANTITHETIC.flag());
    }

    /** Whether the word after a switch is meant for it. Where a file could stand there, it must say true or false. */
    private boolean isSetting(String word, CommandSpec command) {
        return command.positionalParameters().isEmpty()
                ? !word.startsWith("-")
                : SettingsReader.truth(word).isPresent() && !(label.isEmpty() && new File(word).isFile());
    }

    /** Gives a switch with no setting the word true. A lambda for this old interface is not archived, and would slow every start. */
    private final class BareSwitch implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> words, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            boolean attached = "=".equals(info.get("separator"));
            if (!attached && (words.isEmpty() || !isSetting(words.peek(), command))) {
                words.push("true");
            }
            return false;
        }
    }
}
