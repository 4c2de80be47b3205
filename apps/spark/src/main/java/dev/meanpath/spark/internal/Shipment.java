package dev.meanpath.spark.internal;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.OutputFile;
import dev.meanpath.book.csv.Storage;
import dev.meanpath.book.dates.NamedFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The histories and calendars that a book names, as the driver found them. The driver looks each up through a {@link Packer},
 * which notes every answer. An executor then makes the same lookups and gets the same answers, with no disk of its own.
 */
final class Shipment implements Storage, Serializable {
    /** Every executor holds them all. */
    static final int MOST_BYTES = 256 << 20;

    static final int MOST_NAMES = 10_000;

    private static final long serialVersionUID = 1;

    private final HashMap<List<String>, String> places = new HashMap<>();
    private final HashSet<String> present = new HashSet<>();
    private final HashMap<String, byte[]> contents = new HashMap<>();
    private final HashMap<String, String> faults = new HashMap<>();

    /** Looks up every name as a row would. One that cannot be used fails only the rows that need it, on their executors. */
    static Shipment of(Storage source, String book, Set<String> histories, Set<String> calendars) {
        if (histories.size() + calendars.size() > MOST_NAMES) {
            throw new FileException(book, "it names over " + MOST_NAMES + " histories and calendars; split the book");
        }
        var shipment = new Shipment();
        Packer packer = shipment.new Packer(source);
        var files = new NamedFiles(packer, book, FileOptions.SILENT);
        histories.forEach(name -> packer.tryTo(() -> packer.open(packer.locate(book, name))));
        calendars.forEach(name -> packer.tryTo(() -> files.calendarFiles(name).forEach(packer::open)));
        return shipment;
    }

    @Override
    public InputStream open(String name) {
        byte[] bytes = contents.get(name);
        if (bytes == null) {
            throw new FileException(name, faults.getOrDefault(name, "the driver cannot reach it; check the name"));
        }
        return new ByteArrayInputStream(bytes);
    }

    @Override
    public OutputFile create(String name) {
        throw new FileException(name, "an executor writes no file of its own");
    }

    @Override
    public boolean exists(String name) {
        return present.contains(name);
    }

    @Override
    public String beside(String file, String name) {
        return places.getOrDefault(List.of(file, name), name);
    }

    @Override
    public boolean isLocal(String name) {
        return false;
    }

    private final class Packer implements Storage {
        private final Storage source;
        private int room = MOST_BYTES;

        Packer(Storage source) {
            this.source = source;
        }

        void tryTo(Runnable lookup) {
            try {
                lookup.run();
            } catch (FileException | InvalidInputException noted) {
                // The executor's own lookup meets the same fault.
            }
            if (room < 0) {
                throw new FileException(
                        "the histories and calendars", "they take over 256 MB; split the book, or shorten them");
            }
        }

        @Override
        public InputStream open(String name) {
            if (!contents.containsKey(name) && room >= 0) {
                try (InputStream in = source.open(name)) {
                    byte[] bytes = in.readNBytes(room + 1);
                    contents.put(name, bytes);
                    room -= bytes.length;
                } catch (FileException e) {
                    faults.put(name, e.problem());
                } catch (IOException e) {
                    faults.put(name, FileException.unreadable(name, e).problem());
                }
            }
            return InputStream.nullInputStream();
        }

        @Override
        public OutputFile create(String name) {
            return source.create(name);
        }

        @Override
        public boolean exists(String name) {
            if (source.exists(name)) {
                present.add(name);
            }
            return present.contains(name);
        }

        @Override
        public String beside(String file, String name) {
            return places.computeIfAbsent(List.of(file, name), unused -> source.beside(file, name));
        }

        @Override
        public boolean isLocal(String name) {
            return source.isLocal(name);
        }
    }
}
