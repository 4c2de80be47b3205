package dev.meanpath.book.csv;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.regex.Pattern;

/** An {@link OutputFile} on this machine. A pipe or a device has nothing to keep, and is written directly. */
final class LocalOutput implements OutputFile {
    /** A stream that the process was given, even if it leads to a file. */
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/std(out|err)|/(dev|proc/\\w+)/fd/\\d+");

    private static final int MOST_LINKS = 40;

    private final boolean direct;
    private final Path target;
    private final Path draft;
    private final FileOutputStream stream;

    LocalOutput(Path name) throws IOException {
        direct = DESCRIPTOR.matcher(name.toString()).matches() || (Files.exists(name) && !Files.isRegularFile(name));
        target = direct ? name : pastLinks(name.toAbsolutePath());
        draft = direct ? name : target.resolveSibling(OutputFile.draftName());
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new IOException("permission is denied");
        }
        if (!direct) {
            // An interrupt ends the process without closing anything.
            draft.toFile().deleteOnExit();
        }
        stream = new FileOutputStream(draft.toFile());
        PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (!direct && old != null && Files.exists(target)) {
            Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
    }

    @Override
    public OutputStream stream() {
        return stream;
    }

    @Override
    public void store() throws IOException {
        if (!direct) {
            stream.getFD().sync();
        }
        stream.close();
    }

    @Override
    public void publish() throws IOException {
        if (!direct) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        try (stream) {
            if (!direct) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** A link stays one, and the file that it leads to is replaced, or made. */
    private static Path pastLinks(Path name) throws IOException {
        Path file = name;
        for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(file); links++) {
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }
}
