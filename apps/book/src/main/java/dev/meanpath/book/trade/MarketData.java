package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Storage;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import dev.meanpath.market.Correlation;
import java.io.InputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The underlyings of a market file and their correlations, as they were read. Immutable and thread-safe. */
public final class MarketData implements Serializable {
    /** For a run without a market file. */
    public static final MarketData NONE = new MarketData("", Map.of(), "");

    private static final long serialVersionUID = 1;
    private static final int MOST_PAIRS = 1_000_000;
    private static final int MOST_NAMES_SHOWN = 8;
    private static final List<String> PAIR_COLUMNS = List.of("first", "second", "correlation");

    private final String name;

    /** By {@link Listing#key}. */
    private final LinkedHashMap<String, Listing> listings;

    private final String pairsName;
    private final HashSet<String> sharedHistories = new HashSet<>();

    /** By the listings' names: their places, from which a pair's number is made. A million pairs of names would take 1 GB. */
    private final HashMap<String, Integer> places = new HashMap<>();

    private final HashMap<Long, Pair> pairs = new HashMap<>();

    private record Pair(double value, String fault) implements Serializable {}

    private MarketData(String name, Map<String, Listing> listings, String pairsName) {
        this.name = name;
        this.listings = new LinkedHashMap<>(listings);
        this.pairsName = pairsName;
        Set<String> histories = new HashSet<>();
        for (Listing listing : listings.values()) {
            places.put(listing.name(), places.size());
            if (!histories.add(listing.history())) {
                sharedHistories.add(listing.history());
            }
        }
    }

    /** Reads a market file, leaving out the {@code ignored} columns. */
    public static MarketData read(String name, InputStream source, FileOptions options, List<String> ignored) {
        return read(name, source, LocalStorage.FILES, options, ignored);
    }

    /** The same for a file whose histories are in this storage. */
    public static MarketData read(
            String name, InputStream source, Storage storage, FileOptions options, List<String> ignored) {
        Map<String, Listing> listings = new LinkedHashMap<>();
        for (Listing listing : MarketFile.read(name, source, storage, options, ignored)) {
            listings.put(Listing.key(listing.name()), listing);
        }
        if (listings.isEmpty()) {
            throw new FileException(name, "it lists no instrument; add a row for each under the header");
        }
        return new MarketData(name, listings, "");
    }

    /** Returns a copy with the correlations of a file. A bad one fails only the trades that need it. */
    public MarketData withCorrelations(String file, InputStream source, FileOptions options) {
        var read = new MarketData(name, listings, file);
        Predicate<List<String>> isHeader = cells -> keys(cells).containsAll(PAIR_COLUMNS);
        try (var table = TableReader.open(
                file, source, options, cells -> isHeader.test(cells) ? 1 : 0, isHeader, "first,second,correlation")) {
            int[] columns = PAIR_COLUMNS.stream()
                    .mapToInt(keys(table.header())::indexOf)
                    .toArray();
            table.forEach(file, MOST_PAIRS, row -> read.add(row, columns));
        }
        return read;
    }

    private void add(TableRow row, int[] columns) {
        Optional<Listing> first = find(Numbers.asName(row.cell(columns[0])));
        Optional<Listing> second = find(Numbers.asName(row.cell(columns[1])));
        if (first.isPresent() && second.isPresent()) {
            List<String> names = List.of(first.get().name(), second.get().name());
            pairs.merge(
                    key(names.get(0), names.get(1)),
                    pair(row, names, Text.narrow(row.cell(columns[2]))),
                    (earlier, later) -> earlier.equals(later)
                            ? earlier
                            : new Pair(0, "line " + row.line() + " gives it a second, different value; keep one"));
        }
    }

    boolean sharesHistory(Listing listing) {
        return sharedHistories.contains(listing.history());
    }

    /** The price files that it names. */
    public List<String> histories() {
        return listings.values().stream()
                .map(Listing::history)
                .filter(file -> !file.isEmpty())
                .toList();
    }

    public boolean isEmpty() {
        return listings.isEmpty();
    }

    /** The underlying of this name, however it is typed. */
    Optional<Listing> find(String typed) {
        return Optional.ofNullable(listings.get(Listing.key(typed)));
    }

    /** The same for a name that the file must have. */
    Listing require(String typed) {
        if (isEmpty()) {
            throw Numbers.invalid("underlying", typed, "that needs a market file; give --market");
        }
        return find(typed)
                .orElseThrow(() -> Numbers.invalid(
                        "underlying",
                        typed,
                        name + " does not list it; add it there, or give one of "
                                + listings.values().stream()
                                        .map(Listing::name)
                                        .limit(MOST_NAMES_SHOWN)
                                        .collect(Collectors.joining(", "))
                                + (listings.size() > MOST_NAMES_SHOWN ? " and the rest" : "")));
    }

    /** Refuses an underlying, or one of its quotes, for a fault on a line of the file. */
    void requireSound(Listing listing, String fault) {
        if (!fault.isEmpty()) {
            throw listing.invalid("in " + name + ", " + fault);
        }
    }

    Correlation correlation(String first, String second) {
        Pair pair = pairs.get(key(first, second));
        String which = " for " + first + " and " + second;
        if (pair == null) {
            throw InvalidInputException.of(
                    "correlation",
                    "missing" + which,
                    (pairsName.isEmpty()
                                    ? "give --correlations, a file with the header first,second,correlation and"
                                    : "give " + pairsName)
                            + " a row for that pair, even if it is 0");
        }
        if (!pair.fault.isEmpty()) {
            throw InvalidInputException.of("correlation", "unusable" + which, "in " + pairsName + ", " + pair.fault);
        }
        return new Correlation(first, second, pair.value);
    }

    private static Pair pair(TableRow row, List<String> names, String text) {
        // No correlation is in the thousands, so any mark is the decimal one.
        var notation = new Notation(
                text.contains(",") ? Notation.Decimal.COMMA : Notation.Decimal.POINT, Notation.DateOrder.UNKNOWN);
        try {
            return row.fault().isEmpty()
                    ? new Pair(
                            new Correlation(
                                            names.get(0),
                                            names.get(1),
                                            Numbers.parse("correlation", text, notation, true))
                                    .value(),
                            "")
                    : new Pair(0, "line " + row.line() + ": " + row.fault());
        } catch (InvalidInputException e) {
            return new Pair(0, "line " + row.line() + ": " + e.getMessage());
        }
    }

    private long key(String first, String second) {
        long one = Objects.requireNonNull(places.get(first));
        long other = Objects.requireNonNull(places.get(second));
        return Math.min(one, other) * places.size() + Math.max(one, other);
    }

    private static List<String> keys(List<String> cells) {
        return cells.stream().map(Text::key).toList();
    }
}
