package dev.meanpath.book.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Turns a file's bytes into text. */
final class Decoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private Decoding() {}

    /**
     * A byte-order mark decides, then the user, then the pattern of zero bytes; otherwise it is UTF-8.
     *
     * @param head the first four bytes, which are still in the stream
     */
    static Reader open(String name, String head, InputStream bytes, FileOptions options) {
        Charset charset = options.encoding();
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            charset = Charset.forName("UTF-32");
        } else if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
            charset = StandardCharsets.UTF_16;
        } else if (head.startsWith("\357\273\277")) {
            charset = null;
        } else if (charset == null && head.length() == 4 && head.contains("\0")) {
            charset = head.indexOf('\0') % 2 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return charset == null ? new LenientUtf8(name, bytes, options) : new InputStreamReader(bytes, charset);
    }

    /** Reads what is not UTF-8 as Windows-1252, wherever in a stream it turns up, and says so once. */
    private static final class LenientUtf8 extends Reader {
        private final String name;
        private final InputStream source;
        private final FileOptions options;
        private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        private final ByteBuffer bytes = ByteBuffer.allocate(8192).flip();
        private boolean ended;
        private boolean noticed;

        LenientUtf8(String name, InputStream source, FileOptions options) {
            this.name = name;
            this.source = source;
            this.options = options;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            CharBuffer chars = CharBuffer.wrap(target, offset, length);
            while (true) {
                boolean malformed = decoder.decode(bytes, chars, ended).isError();
                if (malformed && chars.hasRemaining()) {
                    chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
                    notice();
                } else if (chars.position() > offset || ended) {
                    return chars.position() > offset ? chars.position() - offset : -1;
                } else {
                    refill();
                }
            }
        }

        @Override
        public boolean ready() throws IOException {
            return ended || bytes.hasRemaining() || source.available() > 0;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }

        private void refill() throws IOException {
            byte[] fresh = new byte[bytes.compact().remaining()];
            int count = source.read(fresh);
            ended = count < 0;
            bytes.put(fresh, 0, Math.max(count, 0)).flip();
        }

        private void notice() {
            if (!noticed) {
                noticed = true;
                options.notices()
                        .accept(name + ": not UTF-8, so read as Windows-1252; for another code page give"
                                + " --encoding, such as --encoding windows-1251");
            }
        }
    }
}
