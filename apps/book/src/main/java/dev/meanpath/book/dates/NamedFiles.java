package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Storage;
import dev.meanpath.book.csv.Text;
import dev.meanpath.internal.check.Checks;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The histories and calendars that rows name, each read once. Thread-safe, and bounded in memory. */
public final class NamedFiles {
    /** A basket may name a history for each of its underlyings. */
    private static final int MOST_KEPT = Checks.MOST_UNDERLYINGS;

    private static final int MOST_JOINED = 20;
    private static final Pattern BETWEEN_CALENDARS =
            Pattern.compile("(?<![+\\uFF0B\\s\\p{Zs}])[\\s\\p{Zs}]++(?![+\\uFF0B])");
    private static final String ALL_DAYS = "(?i)all[-_ ]?days";

    private final Storage storage;
    private final String book;
    private final FileOptions options;
    private final Cache<PriceHistory> histories = new Cache<>();
    private final Cache<OpenDays> calendars = new Cache<>();
    private final Cache<List<String>> lists = new Cache<>();
    private final OpenDays weekdays = new OpenDays(BusinessDays.WEEKDAYS);

    /** For names on this machine that no file gives. */
    public NamedFiles(FileOptions options) {
        this(LocalStorage.FILES, "", options);
    }

    /** For the names in a book: see {@link Storage#locate}. */
    public NamedFiles(Storage storage, String book, FileOptions options) {
        this.storage = storage;
        this.book = book;
        this.options = options;
    }

    public PriceHistory history(HistoryName name) {
        String key = String.join("\n", name.file(), name.column(), name.underlying(), Boolean.toString(name.shared()));
        return histories.get("history", key, () -> PriceFile.read(name, open(name.file()), options));
    }

    /** Calendars joined by a plus are open when all of them are. */
    public OpenDays calendar(String name) {
        return name.isEmpty() ? weekdays : calendars.get("calendar", name, () -> new OpenDays(readCalendar(name)));
    }

    /** The names in a list of calendars. A space parts them, unless it is in the name of one. */
    public List<String> calendarsIn(String text) {
        return lists.get("calendar", text, () -> {
            boolean named = candidates(text)
                    .filter(part -> BETWEEN_CALENDARS.matcher(part).find())
                    .anyMatch(part -> part.matches(ALL_DAYS) || storage.exists(storage.locate(book, part)));
            return named ? List.of(text) : List.of(BETWEEN_CALENDARS.split(text, Checks.MOST_UNDERLYINGS + 1));
        });
    }

    /** Where every file is that a calendar's name, or a list of them, might stand for, whole or in parts. */
    public List<String> calendarFiles(String name) {
        return Stream.concat(Stream.of(name), calendarsIn(name).stream())
                .flatMap(NamedFiles::candidates)
                .distinct()
                .filter(part -> !part.isEmpty())
                .map(part -> storage.locate(book, part))
                .filter(storage::exists)
                .toList();
    }

    private static Stream<String> candidates(String name) {
        return Stream.concat(Stream.of(name), Stream.of(parts(name)).map(String::strip));
    }

    private static String[] parts(String name) {
        return name.split("[+\uFF0B]", MOST_JOINED + 1);
    }

    private BusinessDays readCalendar(String name) {
        String typed = Text.narrow(name);
        if (typed.equalsIgnoreCase("weekends") || typed.matches(ALL_DAYS)) {
            return typed.equalsIgnoreCase("weekends") ? BusinessDays.WEEKDAYS : BusinessDays.ALL_DAYS;
        }
        Optional<BusinessDays> named = typed.matches("\\p{Alpha}+") ? NamedCalendar.find(typed) : Optional.empty();
        if (named.isPresent() || (!name.isEmpty() && storage.exists(storage.locate(book, name)))) {
            return named.orElseGet(() -> HolidayFile.read(name, open(name), options));
        }
        String[] parts = parts(name);
        if (parts.length < 2 || parts.length > MOST_JOINED) {
            throw Numbers.invalid(
                    "calendar",
                    name,
                    "give weekends, all-days, a name such as NYSE, GBLO or EUTA, a file of holidays, or up to "
                            + MOST_JOINED + " of those joined by +");
        }
        return Stream.of(parts)
                .map(part -> readCalendar(part.strip()))
                .reduce(BusinessDays::and)
                .orElseThrow();
    }

    private InputStream open(String name) {
        return storage.open(storage.locate(book, name));
    }

    /** Keeps failures too, so that a bad file is not read again for every row. */
    private static final class Cache<T> {
        private final Map<String, Supplier<T>> kept = new LinkedHashMap<>(MOST_KEPT, 1, true);

        /** Most rows name what the row before did, and then take no lock. */
        private volatile Map.@Nullable Entry<String, Supplier<T>> latest;

        T get(String field, String key, Supplier<T> loader) {
            Map.Entry<String, Supplier<T>> entry = latest;
            if (entry == null || !entry.getKey().equals(key)) {
                entry = Map.entry(key, find(field, key, loader));
                latest = entry;
            }
            return entry.getValue().get();
        }

        private synchronized Supplier<T> find(String field, String key, Supplier<T> loader) {
            Supplier<T> result = kept.computeIfAbsent(key, unused -> load(field, loader));
            if (kept.size() > MOST_KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
            return result;
        }

        private Supplier<T> load(String field, Supplier<T> loader) {
            try {
                T value = loader.get();
                return () -> value;
            } catch (FileException e) {
                return () -> {
                    throw InvalidInputException.of(field, "unusable", String.valueOf(e.getMessage()));
                };
            }
        }
    }
}
