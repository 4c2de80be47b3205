package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Needs;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import dev.meanpath.internal.check.Checks;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a file of scenarios. Notes, units and totals are left out, as they are from a book. */
public final class ScenarioFile {
    public static final int MOST = 100_000;

    private static final int MOST_ROWS = 5_000_000;
    private static final String EXAMPLE = "scenario,spot,spot_add,vol,rate,dividend,underlying,nearby,expiry";

    private static final Needs NEEDS = new Needs(
            EXAMPLE,
            Needs.Need.named("labels", "scenario", "name", "id"),
            Needs.Need.named("shifts", "spot", "spot_add", "vol", "rate", "dividend"));

    /** For the label, of which the first that the file has is taken. */
    private static final List<String> NAMES = List.of("scenario", "name", "id");

    private static final List<String> SHIFTS = List.of("spot", "spotadd", "vol", "rate", "dividend");
    /** Earlier releases took a file that has these only if they were to be ignored, so they still can be. */
    private static final List<String> NARROWING = List.of("nearby", "expiry");

    private static final Set<Column> COLUMNS =
            EnumSet.of(Column.ID, Column.SPOT, Column.VOL, Column.RATE, Column.DIVIDEND, Column.UNDERLYING);

    /** As keys: unknown columns that were surely meant to move something. */
    private static final Pattern MEANT = Pattern.compile("(spot|price|vol|rate|div).{0,6}|.*(shift|shock|bump).*");

    private static final Pattern TOTAL = Pattern.compile("(?iu)(grand )?" + NoteRows.TOTAL_WORD + ":?");

    private final List<String> keys;
    private final Map<String, List<ScenarioRow>> scenarios = new LinkedHashMap<>();
    private final ScenarioTargets targets;
    private int rows;

    // Of each shift: over all the rows so far, and over those since the last total.
    private final double[] totals = new double[SHIFTS.size()];
    private final double[] subtotals = new double[SHIFTS.size()];

    private ScenarioFile(MarketData data, List<String> keys) {
        targets = new ScenarioTargets(data);
        this.keys = keys;
    }

    /** Any fault refuses the whole file, as every trade's result would be in doubt. */
    public static List<Scenario> read(
            String name, InputStream source, FileOptions options, MarketData data, List<String> ignored) {
        try (var table = TableReader.open(name, source, options, ScenarioFile::score, ScenarioFile::isOwn, NEEDS)) {
            var file = new ScenarioFile(data, keys(table.header(), ignored));
            Header header = Header.of(
                    name, file.asBook(name, table.header()), table.dialect(), COLUMNS, List.of(), options.notices());
            // A scenario may leave any shift blank, so only units are told by a book's rule.
            table.skip(new NoteRows(name, header, COLUMNS, options.notices()));
            for (TableRow row = table.next(); row != null; row = table.next()) {
                Notation notation = options.notation()
                        .inferredFrom(
                                file.shiftCells(row), List.of(row.cell(file.keys.indexOf("expiry"))), table.dialect());
                try {
                    if (!file.add(row, notation)) {
                        options.notices().accept(name + ": line " + row.line() + " is a total, and is skipped");
                    }
                } catch (InvalidInputException e) {
                    throw new FileException(name, "line " + row.line() + ": " + e.getMessage());
                }
            }
            file.scenarios.keySet().removeIf(Scenario.BASE::equalsIgnoreCase);
            List<Scenario> all = file.scenarios.entrySet().stream()
                    .map(entry -> new Scenario(entry.getKey(), List.copyOf(entry.getValue())))
                    .toList();
            questionNames(all, doubt -> options.notices().accept(name + ": " + doubt));
            return all;
        }
    }

    /** Says where rows may have been joined or parted by mistake, once for each kind. */
    private static void questionNames(List<Scenario> all, Consumer<String> doubts) {
        all.stream()
                .filter(ScenarioFile::repeatsShift)
                .findFirst()
                .ifPresent(scenario -> doubts.accept(
                        "two rows of scenario " + scenario.name() + " shift the same thing, and their shifts add up"));
        Map<String, String> spellings = new HashMap<>();
        for (Scenario scenario : all) {
            String other = spellings.put(Listing.key(scenario.name()).replaceFirst("\\.$", ""), scenario.name());
            if (other != null) {
                doubts.accept("'" + other + "' and '" + scenario.name()
                        + "' are two scenarios; to make them one, spell them alike");
                return;
            }
        }
    }

    /** Perhaps two scenarios were given one name, or the rate was written on each row. */
    private static boolean repeatsShift(Scenario scenario) {
        Set<List<Object>> seen = new HashSet<>();
        return scenario.rows().size() > 1
                && scenario.rows().stream().anyMatch(row -> {
                    Shift shift = row.shift();
                    List<Object> target = List.of(row.underlying(), row.firstNearby(), row.lastNearby(), row.expiry());
                    return (shift.rate() != 0 && !seen.add(List.of("rate")))
                            || (shift.vol() != 0 && !seen.add(List.of("vol", target)))
                            || ((shift.spot() != 0 || shift.spotAdd() != 0) && !seen.add(target));
                });
    }

    /** The header as a book would name it. It refuses a column that is repeated, or that seems meant to move or pick something. */
    private List<String> asBook(String name, List<String> cells) {
        List<String> named = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            String key = keys.get(i);
            boolean known = isKnown(key) || NARROWING.contains(key);
            boolean meant = MEANT.matcher(Text.key(cells.get(i))).matches()
                    || (!NAMES.contains(key) && Header.named(key).isPresent());
            if (known ? keys.indexOf(key) != i : meant && !key.isEmpty()) {
                throw new FileException(
                        name,
                        "column '" + cells.get(i) + "' is unknown or repeated; use " + EXAMPLE
                                + (known ? "" : ", or give --ignore-column '" + cells.get(i) + "'"));
            }
            boolean foreign = key.equals("spotadd") || key.equals("id") || NARROWING.contains(key) || key.isEmpty();
            named.add(key.equals("scenario") ? "id" : foreign ? "" : known ? key : cells.get(i));
        }
        return named;
    }

    /** False if the row is a total. */
    private boolean add(TableRow row, Notation notation) {
        if (!row.fault().isEmpty()) {
            throw InvalidInputException.of("the row", "damaged", row.fault());
        }
        List<String> cells = shiftCells(row);
        double[] shifts = new double[SHIFTS.size()];
        for (int i = 0; i < shifts.length; i++) {
            String field = SHIFTS.get(i).replace("add", "_add");
            shifts[i] = cells.get(i).isEmpty()
                    ? 0
                    : Checks.price(field, Numbers.parse(field, cells.get(i), notation, i != 1));
        }
        String label = Numbers.asName(row.cell(keys.indexOf("scenario")));
        if (isTotal(label.isEmpty() ? row.cells() : List.of(label), shifts)) {
            Arrays.fill(subtotals, 0);
            return false;
        }
        if (Math.abs(shifts[0]) >= 1 && !cells.get(0).endsWith("%")) {
            throw Numbers.invalid(
                    "spot",
                    cells.get(0),
                    "it is a share of the spot; write 5% or 0.05, or use spot_add for price units");
        }
        if (label.isEmpty()
                || (label.equalsIgnoreCase(Scenario.BASE)
                        && Arrays.stream(shifts).anyMatch(shift -> shift != 0))) {
            throw Numbers.invalid("scenario", label, "give a name; base is kept for no shift");
        }
        var shift = new Shift(
                shifts[0],
                shifts[1],
                shifts[2],
                shifts[3],
                shifts[4],
                cells.get(2).endsWith("%") && shifts[2] != 0);
        scenarios
                .computeIfAbsent(label, first -> new ArrayList<>())
                .add(targets.row(
                        Numbers.asName(row.cell(keys.indexOf("underlying"))),
                        Text.narrow(row.cell(keys.indexOf("nearby"))),
                        Text.narrow(row.cell(keys.indexOf("expiry"))),
                        notation,
                        shift));
        if (scenarios.size() > MOST || ++rows > MOST_ROWS) {
            throw Numbers.invalid(
                    "scenario", label, "give at most " + MOST + " scenarios, in at most " + MOST_ROWS + " rows");
        }
        Arrays.setAll(totals, i -> totals[i] + shifts[i]);
        Arrays.setAll(subtotals, i -> subtotals[i] + shifts[i]);
        return true;
    }

    /** A scenario may be called Total, so the row must also hold nothing but its columns' sums. */
    private boolean isTotal(List<String> labels, double[] shifts) {
        return labels.stream()
                        .anyMatch(label -> TOTAL.matcher(Text.narrow(label)).matches())
                && IntStream.range(0, shifts.length)
                        .allMatch(i -> shifts[i] == 0
                                || Math.min(Math.abs(shifts[i] - totals[i]), Math.abs(shifts[i] - subtotals[i]))
                                        < 1e-9);
    }

    private List<String> shiftCells(TableRow row) {
        return SHIFTS.stream()
                .map(key -> Text.narrow(row.cell(keys.indexOf(key))))
                .toList();
    }

    /** With the label's column as {@code scenario}, and those to be ignored as blanks. */
    private static List<String> keys(List<String> cells, List<String> ignored) {
        List<String> dropped = ignored.stream().map(Text::key).toList();
        List<String> keys = new ArrayList<>();
        for (String cell : cells) {
            String key = Text.key(cell).replaceFirst("(?<=.)shift$", "");
            // What is ignored in the book beside it may be one of this file's own columns.
            keys.add(dropped.contains(Text.key(cell)) && !isKnown(key) && !NAMES.contains(key) ? "" : key);
        }
        String label = NAMES.stream().filter(keys::contains).findFirst().orElse("scenario");
        return keys.stream().map(key -> key.equals(label) ? "scenario" : key).toList();
    }

    private static boolean isKnown(String key) {
        return key.equals("scenario") || key.equals("underlying") || SHIFTS.contains(key);
    }

    private static int score(List<String> cells) {
        List<String> keys = keys(cells, List.of());
        long known = keys.stream()
                .filter(key -> isKnown(key) || MEANT.matcher(key).matches())
                .count();
        return keys.contains("scenario") && known > 1 ? (int) known : 0;
    }

    /** A book has an id, a spot and a vol too, and a market a name. */
    private static boolean isOwn(List<String> cells) {
        return !Header.hasAny(cells, Header.OF_TRADES)
                && (cells.stream().map(Text::key).anyMatch("scenario"::equals)
                        || !Header.hasAny(cells, Set.of(Column.EXPIRY)));
    }
}
