package dev.meanpath.book.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Makes sure that a workbook is whole, and of a size that can be read, before the library sees it. */
final class WorkbookArchive {
    private static final int MOST_MEGABYTES = 256;
    private static final long MOST_BYTES = (long) MOST_MEGABYTES << 20;
    private static final int MOST_PARTS = 1000;

    /** A sheet lists its column widths first. */
    private static final int START = 1 << 20;

    /** The library would keep a width for each column of such a range, though a sheet has only 16,384. */
    private static final Pattern ENDLESS_COLUMNS = Pattern.compile("[<:]col\\s[^<>]{0,300}(max=.\\d{6}|min=.-)");

    private WorkbookArchive() {}

    /** Copies a workbook to a file: its parts are not in the order in which they are needed. */
    static void copy(String name, InputStream source, Path file) throws IOException {
        try (source;
                OutputStream out = Files.newOutputStream(file)) {
            if (transfer(source, out, MOST_BYTES) > MOST_BYTES) {
                throw tooLarge(name);
            }
        }
        try (var archive = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> parts = Collections.list(archive.entries());
            if (parts.size() > MOST_PARTS
                    || parts.stream().mapToDouble(ZipEntry::getSize).sum() > MOST_BYTES) {
                throw tooLarge(name);
            }
            if (parts.stream().noneMatch(part -> part.getName().contains("workbook.xml"))) {
                throw new FileException(name, "it is an archive, but no .xlsx workbook; unpack it, or save it as CSV");
            }
            for (ZipEntry part : parts) {
                check(archive, part);
            }
        }
    }

    /** The sizes that an archive declares may be false, so no part is unpacked past its own. */
    private static void check(ZipFile archive, ZipEntry part) throws IOException {
        try (var bytes = new CheckedInputStream(archive.getInputStream(part), new CRC32())) {
            String start =
                    new String(bytes.readNBytes((int) Math.min(part.getSize(), START)), StandardCharsets.ISO_8859_1);
            long size = start.length() + transfer(bytes, OutputStream.nullOutputStream(), part.getSize());
            if (size != part.getSize()
                    || bytes.getChecksum().getValue() != part.getCrc()
                    || ENDLESS_COLUMNS.matcher(start).find()) {
                throw new ZipException(part.getName());
            }
        }
    }

    /** Stops soon after the limit. */
    private static long transfer(InputStream in, OutputStream out, long limit) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int count = in.read(buffer); count >= 0 && total <= limit; count = in.read(buffer)) {
            out.write(buffer, 0, count);
            total += count;
        }
        return total;
    }

    private static FileException tooLarge(String name) {
        return new FileException(
                name,
                "the workbook unpacks to more than " + MOST_MEGABYTES + " MB or " + MOST_PARTS
                        + " parts; save the sheet as CSV, which has no such limit");
    }
}
