package dev.meanpath.command;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Standard output, which tells a reader that has gone from a disk that is full. Java gives only the system's message for
 * either, and that is in the user's language, so it looks at what kind of file it writes to.
 */
public final class StandardOutput extends FilterOutputStream {
    // From stat's file mode.
    private static final int KIND = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    private final Path file;

    /** The reader has all that it wants, as {@code head} does. */
    public static final class ClosedException extends IOException {
        private static final long serialVersionUID = 1;

        ClosedException(IOException cause) {
            super(cause);
        }
    }

    /** {@code file} is a name for what the stream writes to. */
    public StandardOutput(OutputStream stream, Path file) {
        super(stream);
        this.file = file;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw isPipe() ? new ClosedException(e) : e;
        }
    }

    private boolean isPipe() {
        try {
            int kind = (Integer) Files.getAttribute(file, "unix:mode") & KIND;
            return kind == PIPE || kind == SOCKET;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
            return false;
        }
    }
}
