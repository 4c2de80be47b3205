package dev.meanpath.book.dates;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Numbers;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The histories and calendars that rows name, each read once. Thread-safe, and bounded in memory. */
public final class NamedFiles {
    private static final int MOST_KEPT = 32;

    private final Path folder;
    private final FileOptions options;
    private final Cache<PriceHistory> histories = new Cache<>();
    private final Cache<BusinessDays> calendars = new Cache<>();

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
                "history", name + "\n" + column, () -> PriceHistory.read(name, open(locate(name)), column, options));
    }

    public BusinessDays calendar(String name) {
        if (name.isEmpty() || name.equalsIgnoreCase("weekends")) {
            return BusinessDays.WEEKDAYS;
        }
        return calendars.get("calendar", name, () -> {
            if (name.matches("\\p{Alpha}+") && BusinessDays.named(name).isPresent()) {
                return BusinessDays.named(name).orElseThrow();
            }
            if (!new File(locate(name)).exists()) {
                throw Numbers.invalid(
                        "calendar", name, "give weekends, a name such as NYSE, GBLO or EUTA, or a file of holidays");
            }
            return BusinessDays.read(name, open(locate(name)), options);
        });
    }

    private String locate(String name) {
        var beside = new File(folder.toFile(), name);
        return !new File(name).isAbsolute() && beside.exists() ? beside.getPath() : name;
    }

    /** Keeps failures too, so that a bad file is not read again for every row. */
    private static final class Cache<T> {
        private final Map<String, Supplier<T>> kept = new LinkedHashMap<>(MOST_KEPT, 1, true);

        synchronized T get(String field, String key, Supplier<T> loader) {
            Supplier<T> result = kept.computeIfAbsent(key, unused -> load(field, loader));
            if (kept.size() > MOST_KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
            return result.get();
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
