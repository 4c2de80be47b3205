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
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Sheet> visible = new ArrayList<>();

    private WorkbookFile(String name, Path copy) {
        this.name = name;
        this.copy = copy;
        workbook = StreamingReader.builder().rowCacheSize(1).open(copy.toFile());
    }

    static WorkbookFile open(String name, InputStream source) throws IOException {
        Path copy = Files.createTempFile("meanpath", ".xlsx");
        copy.toFile().deleteOnExit();
        try {
            WorkbookArchive.copy(name, source, copy);
            return new WorkbookFile(name, copy);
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
    <T> T find(FileOptions options, Function<Rows, T> reader) {
        try {
            listSheets();
            return options.sheet().isEmpty()
                    ? search(options, reader)
                    : reader.apply(new SheetRows(name, named(options.sheet()), this::close));
        } catch (FileException e) {
            close();
            throw e;
        }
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

    private <T> T search(FileOptions options, Function<Rows, T> reader) {
        List<String> reasons = new ArrayList<>();
        for (Sheet sheet : visible) {
            try {
                T found = reader.apply(new SheetRows(name, sheet, this::close));
                if (visible.size() > 1) {
                    options.notices()
                            .accept(name + ": reading the sheet " + sheet.getSheetName() + "; --sheet names another");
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
            if (sheet.getSheetName().strip().equalsIgnoreCase(wanted)) {
                return sheet;
            }
        }
        int index = Numbers.position(wanted, visible.size());
        if (index < 0) {
            throw new FileException(name, "it has no sheet " + wanted + "; give --sheet with one of " + names());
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
