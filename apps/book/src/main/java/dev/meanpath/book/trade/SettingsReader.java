package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Numbers;
import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.util.Locale;
import java.util.Optional;

/** Reads the columns that say how to price. */
public final class SettingsReader {
    private SettingsReader() {}

    public static Pricer read(Row row, Pricer base) {
        row.refuseBoth(Column.PATHS, Column.TOLERANCE);
        Pricer pricer = row.has(Column.METHOD) ? base.method(row.choice(Column.METHOD, Method.class)) : base;
        if (row.has(Column.CONTROL)) {
            pricer = pricer.control(row.choice(Column.CONTROL, Control.class));
        }
        if (row.has(Column.ANTITHETIC)) {
            pricer = pricer.antithetic(isTrue("antithetic", row.text(Column.ANTITHETIC)));
        }
        if (row.has(Column.PATHS)) {
            pricer = pricer.paths(row.whole(Column.PATHS));
        }
        if (row.has(Column.TOLERANCE)) {
            pricer = pricer.tolerance(row.number(Column.TOLERANCE));
        }
        return row.has(Column.SEED) ? pricer.seed(row.whole(Column.SEED)) : pricer;
    }

    /** Applies the text of the flag for mirrors, which may be empty. */
    public static Pricer withMirrors(Pricer pricer, String text) {
        if (text.isEmpty() || text.equalsIgnoreCase("auto")) {
            return text.isEmpty() ? pricer : pricer.mirrors(Pricer.AUTO_MIRRORS);
        }
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw Numbers.invalid("mirrors", text, "give a power of two from 2 to 256, or auto");
        }
        return pricer.mirrors(Integer.parseInt(text));
    }

    public static boolean isTrue(String field, String text) {
        return truth(text).orElseThrow(() -> Numbers.invalid(field, text, "give true or false"));
    }

    /** Empty if the text is no word for true or false. */
    public static Optional<Boolean> truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "on", "1" -> Optional.of(true);
            case "false", "no", "n", "off", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }
}
