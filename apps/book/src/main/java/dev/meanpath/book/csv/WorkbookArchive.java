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

/** Makes sure that a workbook is whole, and of a size that can be read, before the library sees it. It notes what the library does not tell. */
final class WorkbookArchive {
    private static final int MOST_MEGABYTES = 256;
    private static final long MOST_BYTES = (long) MOST_MEGABYTES << 20;
    private static final int MOST_PARTS = 1000;

    /** A sheet lists its column widths first. */
    private static final int START = 1 << 20;

    /** The library would keep a width for each column of such a range, though a sheet has only 16,384. */
    private static final Pattern ENDLESS_COLUMNS = Pattern.compile("[<:]col\\s[^<>]{0,300}(max=.\\d{6}|min=.-)");

    private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=.(1|true)");
    private static final String MERGE = "mergeCell";

    private boolean uncalculated;
    private boolean merges;

    private WorkbookArchive() {}

    /** Whether the program that saved it left its formulas for a spreadsheet to work out. */
    boolean isUncalculated() {
        return uncalculated;
    }

    /** False if no sheet has merged cells. */
    boolean mayHaveMerges() {
        return merges;
    }

    /** Copies a workbook to a file: its parts are not in the order in which they are needed. */
    static WorkbookArchive copy(String name, InputStream source, Path file) throws IOException {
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
            var checked = new WorkbookArchive();
            for (ZipEntry part : parts) {
                checked.check(archive, part);
            }
            return checked;
        }
    }

    /** The sizes that an archive declares may be false, so no part is unpacked past its own. */
    private void check(ZipFile archive, ZipEntry part) throws IOException {
        try (var bytes = new CheckedInputStream(archive.getInputStream(part), new CRC32())) {
            String start = nextPiece(bytes);
            uncalculated |= part.getName().endsWith("workbook.xml")
                    && UNCALCULATED.matcher(start).find();
            long size = 0;
            String end = "";
            for (String piece = start; size <= part.getSize() && !piece.isEmpty(); piece = nextPiece(bytes)) {
                size += piece.length();
                merges |= (end + piece).contains(MERGE);
                end = piece.substring(Math.max(piece.length() - MERGE.length(), 0));
            }
            if (size != part.getSize()
                    || bytes.getChecksum().getValue() != part.getCrc()
                    || ENDLESS_COLUMNS.matcher(start).find()) {
                throw new ZipException(part.getName());
            }
        }
    }

    private static String nextPiece(InputStream bytes) throws IOException {
        return new String(bytes.readNBytes(START), StandardCharsets.ISO_8859_1);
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
