package dev.meanpath.book.csv;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** This machine's files. */
public final class LocalStorage implements Storage {
    public static final Storage FILES = new LocalStorage();

    private LocalStorage() {}

    @Override
    public InputStream open(String name) {
        try {
            Path file = Path.of(SheetChoice.fileIn(name));
            boolean pipe = Files.isReadable(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
            // On JDK 17 a channel's stream seeks to see what is left, and so does a bare file stream to read it all.
            return pipe ? new BufferedInputStream(new FileInputStream(file.toFile())) : Files.newInputStream(file);
        } catch (IOException | InvalidPathException e) {
            throw FileException.unreadable(name, e);
        }
    }

    @Override
    public OutputFile create(String name) {
        try {
            return new LocalOutput(Path.of(name));
        } catch (IOException | InvalidPathException e) {
            throw FileException.unwritable(name, e);
        }
    }

    @Override
    public boolean exists(String name) {
        return new File(SheetChoice.fileIn(name)).exists();
    }

    @Override
    public String beside(String file, String name) {
        return new File(name).isAbsolute()
                ? name
                : new File(new File(file).getAbsoluteFile().getParentFile(), name).getPath();
    }

    @Override
    public boolean isLocal(String name) {
        return true;
    }
}
