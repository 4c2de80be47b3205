package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Text;
import dev.meanpath.internal.check.Checks;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The histories and calendars that rows name, each read once. Thread-safe, and bounded in memory. */
public final class NamedFiles {
    /** A basket may name a history for each of its underlyings. */
    private static final int MOST_KEPT = Checks.MOST_UNDERLYINGS;

    private static final int MOST_JOINED = 20;

    private final Path folder;
    private final FileOptions options;
    private final Cache<PriceHistory> histories = new Cache<>();
    private final Cache<OpenDays> calendars = new Cache<>();
    private final OpenDays weekdays = new OpenDays(BusinessDays.WEEKDAYS);

    /** A relative name is looked for in {@code folder} first, and then in the working folder. */
    public NamedFiles(Path folder, FileOptions options) {
        this.folder = folder;
        this.options = options;
    }

    /** Opens a file that the user has named. */
    public static InputStream open(String name) {
        try {
            return Files.newInputStream(Path.of(name));
        } catch (IOException | InvalidPathException e) {
            throw FileException.unreadable(name, e);
        }
    }

    public PriceHistory history(String name, String column) {
        return histories.get(
                "history", name + "\n" + column, () -> PriceFile.read(name, open(locate(name)), column, options));
    }

    /** Calendars joined by a plus are open when all of them are. */
    public OpenDays calendar(String name) {
        return name.isEmpty() ? weekdays : calendars.get("calendar", name, () -> new OpenDays(readCalendar(name)));
    }

    private BusinessDays readCalendar(String name) {
        String typed = Text.narrow(name);
        if (typed.equalsIgnoreCase("weekends") || typed.matches("(?i)all[-_ ]?days")) {
            return typed.equalsIgnoreCase("weekends") ? BusinessDays.WEEKDAYS : BusinessDays.ALL_DAYS;
        }
        Optional<BusinessDays> named = typed.matches("\\p{Alpha}+") ? NamedCalendar.find(typed) : Optional.empty();
        if (named.isPresent() || (!name.isEmpty() && new File(locate(name)).exists())) {
            return named.orElseGet(() -> HolidayFile.read(name, open(locate(name)), options));
        }
        String[] parts = name.split("[+\uFF0B]", MOST_JOINED + 1);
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

    private String locate(String name) {
        return locate(folder, name);
    }

    /** A relative name is looked for in {@code folder} first, and then in the working folder. */
    public static String locate(Path folder, String name) {
        var beside = new File(folder.toFile(), name);
        return !new File(name).isAbsolute() && beside.exists() ? beside.getPath() : name;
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
