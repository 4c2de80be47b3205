package dev.meanpath.book.csv;

import dev.meanpath.InvalidInputException;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers as people write them: 1,234.5, 1.234,5, 1 234, $12, (3), 5%. */
public final class Numbers {
    private static final int LONGEST = 100;
    private static final int SIMPLE_DIGITS = 15;
    private static final String SETTLED = "e+0";
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(SIMPLE_DIGITS).toArray();
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern DECORATION = Pattern.compile("^'|\\p{Sc}");
    private static final Pattern SPACE_GROUPS = Pattern.compile("[+-]?\\d{1,3}([\\p{Zs}'\u2019_]\\d{3})+([.,]\\d*)?");

    /** One mark before three digits: a decimal mark or a thousands separator. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    // Groups of two are the Indian style.
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");

    private Numbers() {}

    /** Reads a number. A percentage is allowed only for a {@code fraction}: a strike of 100% would be misread. */
    public static double parse(String field, String text, Notation notation, boolean fraction) {
        double simple = simple(text);
        if (!Double.isNaN(simple)) {
            return simple;
        }
        if (isPlain(text) && (notation.decimal() == Notation.Decimal.POINT || !isAmbiguous(text))) {
            return Double.parseDouble(text);
        }
        return decimal(field, text, notation, fraction).doubleValue();
    }

    /** Reads a whole number, exactly. */
    public static long parseWhole(String field, String text, Notation notation) {
        try {
            return decimal(field, text, notation, false).longValueExact();
        } catch (ArithmeticException e) {
            throw invalid(field, text, "give a whole number of a sensible size");
        }
    }

    public static boolean isNumber(String text) {
        return isSimple(text)
                || (text.length() <= LONGEST
                        && PLAIN.matcher(withPoint(digitsOf(text), markShownBy(text)))
                                .matches());
    }

    /**
     * The value of up to 15 digits, perhaps with a minus and a point, that read the same in any notation; NaN for other
     * text. Nearly all numbers are such, and this is many times quicker than a pattern. It divides one exact double by
     * another, so it rounds as {@link Double#parseDouble} does.
     */
    public static double simple(String text) {
        int length = text.length();
        if (length == 0 || length > SIMPLE_DIGITS) {
            return Double.NaN;
        }
        char[] chars = text.toCharArray();
        int first = chars[0] == '-' && length > 1 ? 1 : 0;
        int point = -1;
        long digits = 0;
        for (int at = first; at < length; at++) {
            char digit = (char) (chars[at] - '0');
            if (digit <= 9) {
                digits = 10 * digits + digit;
            } else if (chars[at] == '.' && point < 0 && at > first) {
                point = at;
            } else {
                return Double.NaN;
            }
        }
        int places = point < 0 ? 0 : length - 1 - point;
        boolean mayBeThousands = places == 3 && point - first <= 3 && chars[first] != '0';
        return mayBeThousands ? Double.NaN : (1 - 2 * first) * ((double) digits / POWERS_OF_TEN[places]);
    }

    static boolean isSimple(String text) {
        return !Double.isNaN(simple(text));
    }

    /** The index of a column or a sheet that the user gave as a number from 1, or -1 if it is not one of so many. */
    public static int position(String text, int count) {
        int index = text.matches("\\d{1,5}") ? Integer.parseInt(text) - 1 : -1;
        return index < count ? index : -1;
    }

    /** Keeps a number with a decimal point from being read as thousands, whatever the notation. */
    static String unambiguous(String plain) {
        return isAmbiguous(plain) ? plain + SETTLED : plain;
    }

    /** A cell as a name, such as an id. It loses what {@link #unambiguous} gave it. */
    public static String asName(String cell) {
        String plain = cell.endsWith(SETTLED) ? cell.substring(0, cell.length() - SETTLED.length()) : "";
        return isAmbiguous(plain) ? plain : cell;
    }

    /** An error that quotes no more of the text than a message can bear. */
    public static InvalidInputException invalid(String field, String text, String remedy) {
        return InvalidInputException.of(
                field,
                "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'",
                text.equals(SheetRows.UNCALCULATED)
                        ? "open the workbook in a spreadsheet, recalculate it and save it"
                        : remedy);
    }

    /** The decimal mark that this text can only have been written with, if any. */
    static Notation.Decimal markShownBy(String text) {
        if (text.length() > LONGEST || (text.indexOf('.') < 0 && text.indexOf(',') < 0)) {
            return Notation.Decimal.UNKNOWN;
        }
        if (isSimple(text)) {
            return Notation.Decimal.POINT;
        }
        String digits = isPlain(text) ? text : digitsOf(text);
        if (isAmbiguous(digits)) {
            return Notation.Decimal.UNKNOWN;
        }
        if (isPlain(digits) || COMMA_GROUPS.matcher(digits).matches()) {
            return Notation.Decimal.POINT;
        }
        return isPlain(withPoint(digits, Notation.Decimal.COMMA)) ? Notation.Decimal.COMMA : Notation.Decimal.UNKNOWN;
    }

    private static BigDecimal decimal(String field, String text, Notation notation, boolean fraction) {
        if (text.length() > LONGEST) {
            throw invalid(field, text, "give a number of at most " + LONGEST + " characters");
        }
        boolean percent = text.endsWith("%");
        if (percent && !fraction) {
            throw invalid(field, text, "it is not a fraction, so give a plain number, not a percentage");
        }
        String digits = digitsOf(text);
        Notation.Decimal mark = markShownBy(text);
        if (isAmbiguous(digits)) {
            // Nobody writes a percentage in thousands.
            mark = !percent
                    ? notation.decimal()
                    : digits.contains(",") ? Notation.Decimal.COMMA : Notation.Decimal.POINT;
            if (mark == Notation.Decimal.UNKNOWN) {
                throw invalid(
                        field,
                        text,
                        "the mark may be decimal or for thousands; give --decimal point or --decimal comma");
            }
        }
        String plain = withPoint(digits, mark);
        if (!isPlain(plain)) {
            throw invalid(field, text, "give a finite number, such as 12.5; a list is separated by spaces");
        }
        return new BigDecimal(plain).scaleByPowerOfTen(percent ? -2 : 0);
    }

    private static boolean isPlain(String text) {
        return text.length() <= LONGEST && PLAIN.matcher(text).matches();
    }

    private static boolean isAmbiguous(String digits) {
        int mark = digits.length() - 4;
        return mark > 0
                && !Character.isDigit(digits.charAt(mark))
                && AMBIGUOUS.matcher(digits).matches();
    }

    /** Drops what is not sign, digits or marks. */
    private static String digitsOf(String text) {
        String digits =
                DECORATION.matcher(text).replaceAll("").replace('\u2212', '-').replace('\u2013', '-');
        digits = digits.replaceAll("^\\p{Zs}+|\\p{Zs}*%?$", "").replaceFirst("^-\\p{Zs}+", "-");
        if (digits.startsWith("(") && digits.endsWith(")")) {
            digits = "-" + digits.substring(1, digits.length() - 1).strip();
        } else if (digits.endsWith("-")) {
            digits = "-" + digits.substring(0, digits.length() - 1);
        }
        return SPACE_GROUPS.matcher(digits).matches() ? digits.replaceAll("[\\p{Zs}'\u2019_]", "") : digits;
    }

    private static String withPoint(String digits, Notation.Decimal mark) {
        if (mark == Notation.Decimal.COMMA) {
            return (POINT_GROUPS.matcher(digits).matches() ? digits.replace(".", "") : digits).replace(',', '.');
        }
        return COMMA_GROUPS.matcher(digits).matches() ? digits.replace(",", "") : digits;
    }
}
