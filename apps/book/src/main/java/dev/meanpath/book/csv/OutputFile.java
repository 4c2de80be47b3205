package dev.meanpath.book.csv;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is being written under another name. It takes the old one's place only once it is whole, so an interrupt or a full
 * disk leaves the old one as it was. Closing it sooner throws it away.
 */
public interface OutputFile extends Closeable {
    OutputStream stream();

    /** Ends the stream, and makes sure that all of it is stored. */
    void store() throws IOException;

    /** Puts it in place, once it is stored. */
    void publish() throws IOException;

    /** The name under which a file is written until then: hidden, and one that no other run has. */
    static String draftName() {
        return ".meanpath-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
    }
}
