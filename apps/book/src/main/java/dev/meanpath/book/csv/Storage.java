package dev.meanpath.book.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Where the files that a user names are found. A name may go on to {@linkplain SheetChoice#fileIn a sheet}. Its failures are {@link FileException}s. */
public interface Storage {
    InputStream open(String name);

    /** Begins a file, or one to replace it. */
    OutputFile create(String name);

    /** Makes a file of this text, or leaves the old one as it was. */
    default void write(String name, String text) {
        try (OutputFile file = create(name)) {
            file.stream().write(text.getBytes(StandardCharsets.UTF_8));
            file.store();
            file.publish();
        } catch (IOException e) {
            throw FileException.unwritable(name, e);
        }
    }

    boolean exists(String name);

    /** What a name means in the folder of another file. An absolute name stays as it is. */
    String beside(String file, String name);

    /** Whether a name is a path on this machine. */
    boolean isLocal(String name);

    /** A relative name is looked for beside the file that names it, if there is one, and then in the working folder. */
    default String locate(String file, String name) {
        String near = file.isEmpty() ? name : beside(file, name);
        return !near.equals(name) && exists(near) ? near : name;
    }
}
