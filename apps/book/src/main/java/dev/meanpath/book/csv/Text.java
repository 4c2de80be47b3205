package dev.meanpath.book.csv;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell's text comes to, once the ways of typing it are set aside. */
public final class Text {
    private static final Pattern NOT_IN_A_KEY = Pattern.compile("[^\\p{L}\\p{N}%]");

    /** As keys: from spreadsheets, pandas, R, SQL, the Federal Reserve and the EIA. */
    private static final Set<String> NO_VALUE = Set.of(
            "",
            "na",
            "nan",
            "nat",
            "nd",
            "nc",
            "nil",
            "null",
            "none",
            "n",
            "w",
            "missing",
            "undefined",
            "nodata",
            "noquote",
            "notavailable",
            "holiday",
            "bankholiday",
            "closed");

    /** A spreadsheet's errors, with whatever reason a vendor adds. A row of hashes is a price too wide to show. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#\\p{L}.*|Err:\\d+");

    private static final Pattern NOT_APPLICABLE =
            Pattern.compile("(?i)[\\p{Pd}.]*|[<(]?(n[./]?a\\.?|nan|nat|nil|null|none)[>)]?|\\\\N");

    private static final char FIRST_WIDE = '\uFF01';
    private static final char LAST_WIDE = '\uFF5E';

    private Text() {}

    /** A name as it is compared: lower case, letters and digits alone. */
    public static String key(String cell) {
        return NOT_IN_A_KEY.matcher(narrow(cell).toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** Whether a cell is blank, or a mark for no value. */
    public static boolean isNoValue(String cell) {
        return SPREADSHEET_ERROR.matcher(cell).matches() || (NO_VALUE.contains(key(cell)) && !cell.startsWith("##"));
    }

    /** Whether a cell shows one of a spreadsheet's own errors, or a formula that it has not worked out. */
    public static boolean isError(String cell) {
        return cell.matches("#[A-Z/0]+[!?]|#N/A.*|Err:\\d+") || cell.equals(SheetRows.UNCALCULATED);
    }

    /** Whether a cell is blank, or says that its column does not apply. An error, or a value that is only unknown, does not. */
    public static boolean isNotApplicable(String cell) {
        return NOT_APPLICABLE.matcher(cell).matches();
    }

    /** Turns full-width letters, digits and marks into ASCII. Unicode's NFKC would also make 102 of ten squared. */
    public static String narrow(String text) {
        char[] narrow = null;
        for (int i = 0; i < text.length(); i++) {
            char wide = text.charAt(i);
            if (wide == '\u3000' || (wide >= FIRST_WIDE && wide <= LAST_WIDE)) {
                narrow = narrow == null ? text.toCharArray() : narrow;
                narrow[i] = wide == '\u3000' ? ' ' : (char) (wide - FIRST_WIDE + '!');
            }
        }
        return narrow == null ? text : new String(narrow);
    }

    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char character) {
        boolean visibleAscii = character > ' ' && character < 0x7F;
        return !visibleAscii
                && (Character.isWhitespace(character) || Character.isSpaceChar(character) || character == '\u200B');
    }
}
