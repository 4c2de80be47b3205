package dev.meanpath.book.csv;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a reader picks a workbook's sheet, where the user has not.
 *
 * @param likely whether a sheet is plainly the reader's kind of table. Such sheets are tried first.
 * @param owner the underlying whose prices are wanted, or empty. A sheet of that name is its own.
 * @param shared whether other underlyings read the workbook too, so that the first likely sheet may be theirs
 */
public record SheetChoice(Predicate<Rows> likely, String owner, boolean shared) {
    public static final SheetChoice FIRST = new SheetChoice(rows -> true, "", false);

    private static final Pattern WITH_SHEET = Pattern.compile("(?is)(.+\\.xls[xm])#([^/\\\\]+)");

    /** The file in a name, which may go on to a sheet, as {@code prices.xlsx#WTI} does. */
    public static String fileIn(String name) {
        Matcher parts = WITH_SHEET.matcher(name);
        return parts.matches() ? parts.group(1) : name;
    }

    /** The sheet in such a name, or empty. */
    static String sheetIn(String name) {
        Matcher parts = WITH_SHEET.matcher(name);
        return parts.matches() ? parts.group(2).strip() : "";
    }
}
