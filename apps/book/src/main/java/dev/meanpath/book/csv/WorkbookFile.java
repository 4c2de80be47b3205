package dev.meanpath.book.csv;

import com.github.pjfanning.xlsx.StreamingReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;

/** An open .xlsx workbook, whose sheets stream. It lives in a temporary file until it is closed. */
final class WorkbookFile {
    static {
        // POI's guard refuses a sheet for packing well, as a regular one does. WorkbookArchive limits the size itself.
        ZipSecureFile.setMinInflateRatio(0);
    }

    private final String name;
    private final Path copy;
    private final Workbook workbook;
    private final WorkbookArchive archive;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Sheet> visible = new ArrayList<>();

    private WorkbookFile(String name, Path copy, WorkbookArchive archive) {
        this.name = name;
        this.copy = copy;
        this.archive = archive;
        workbook =
                XmlLimits.lifted(() -> StreamingReader.builder().rowCacheSize(1).open(copy.toFile()));
    }

    static WorkbookFile open(String name, InputStream source) throws IOException {
        Path copy = temporaryFile(name);
        copy.toFile().deleteOnExit();
        try {
            return new WorkbookFile(name, copy, WorkbookArchive.copy(name, source, copy));
        } catch (ZipException | EOFException | RuntimeException e) {
            Files.delete(copy);
            throw e instanceof FileException known ? known : damaged(name, "");
        }
    }

    /** The library reports damage by any kind of unchecked exception, in words that would not help. */
    static FileException damaged(String name, String where) {
        return new FileException(name, where + "the workbook is damaged; save it again, as .xlsx or as CSV");
    }

    /** See {@link RowSearch#find}. */
    <T> T find(FileOptions options, SheetChoice choice, Function<Rows, T> reader) {
        try {
            listSheets();
            String wanted = SheetChoice.sheetIn(name);
            // One flag cannot name a sheet for each underlying.
            wanted = wanted.isEmpty() && !choice.shared() ? options.sheet() : wanted;
            return wanted.isEmpty()
                    ? search(options, choice, reader)
                    : reader.apply(rowsOf(named(wanted), this::close));
        } catch (FileException e) {
            close();
            throw e;
        }
    }

    private static Path temporaryFile(String name) {
        try {
            return Files.createTempFile("meanpath", ".xlsx");
        } catch (IOException e) {
            throw new FileException(
                    name,
                    "a workbook needs a temporary file, and the temporary folder "
                            + System.getProperty("java.io.tmpdir")
                            + " is missing or cannot be written; make it, or name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
        }
    }

    private Rows rowsOf(Sheet sheet, Runnable closer) {
        return new SheetRows(name, sheet, archive, closer);
    }

    /** The sheets to try, the likeliest first. */
    private List<Sheet> candidates(SheetChoice choice) {
        List<Sheet> own = sheets.stream()
                .filter(sheet ->
                        !choice.owner().isEmpty() && isCalled(sheet, choice.owner()) && isLikely(sheet, choice))
                .toList();
        if (!own.isEmpty() || visible.size() < 2) {
            return own.isEmpty() ? visible : own;
        }
        List<Sheet> likely = visible.stream()
                .filter(sheet -> isLikely(sheet, choice))
                .limit(choice.shared() ? 2 : 1)
                .toList();
        if (likely.size() > 1) {
            throw new FileException(
                    name,
                    "several underlyings read it, and no sheet is named " + choice.owner()
                            + "; rename that sheet, or give " + name + "#SHEET with one of " + names());
        }
        return Stream.concat(likely.stream(), visible.stream()).distinct().toList();
    }

    private boolean isLikely(Sheet sheet, SheetChoice choice) {
        try {
            return choice.likely().test(rowsOf(sheet, () -> {}));
        } catch (FileException unfit) {
            return false;
        }
    }

    private static boolean isCalled(Sheet sheet, String wanted) {
        return sheet.getSheetName().strip().equalsIgnoreCase(wanted);
    }

    private void listSheets() {
        try {
            for (Sheet sheet : workbook) {
                if (!workbook.isSheetHidden(sheets.size()) && !workbook.isSheetVeryHidden(sheets.size())) {
                    visible.add(sheet);
                }
                sheets.add(sheet);
            }
        } catch (RuntimeException e) {
            throw damaged(name, "");
        }
    }

    private <T> T search(FileOptions options, SheetChoice choice, Function<Rows, T> reader) {
        List<String> reasons = new ArrayList<>();
        for (Sheet sheet : candidates(choice)) {
            try {
                T found = reader.apply(rowsOf(sheet, this::close));
                if (visible.size() > 1) {
                    options.notices()
                            .accept(name + ": reading the sheet " + sheet.getSheetName() + "; " + name
                                    + "#SHEET names another");
                }
                return found;
            } catch (FileException e) {
                reasons.add("in the sheet " + sheet.getSheetName() + ", " + e.problem());
            }
        }
        throw new FileException(
                name,
                reasons.isEmpty()
                        ? "it shows no sheet; give --sheet with one of " + names()
                        : String.join(". And ", reasons));
    }

    /** A number counts the tabs that a spreadsheet shows. */
    private Sheet named(String wanted) {
        for (Sheet sheet : sheets) {
            if (isCalled(sheet, wanted)) {
                return sheet;
            }
        }
        int index = Numbers.position(wanted, visible.size());
        if (index < 0) {
            throw new FileException(name, "it has no sheet " + wanted + "; give one of " + names());
        }
        return visible.get(index);
    }

    private String names() {
        return sheets.stream().map(Sheet::getSheetName).collect(Collectors.joining(", "));
    }

    private void close() {
        try {
            workbook.close();
        } catch (IOException | RuntimeException ignored) {
            // The library saves the copy as it closes, and the copy is not wanted.
        }
        copy.toFile().delete();
    }
}
