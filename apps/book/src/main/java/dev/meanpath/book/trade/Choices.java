package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Numbers;
import dev.meanpath.internal.check.Checks;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Reads a cell that holds one of a few words. */
final class Choices {
    private Choices() {}

    /** One of an enum's constants, in any case and with any separators. */
    static <E extends Enum<E>> E of(Column column, String text, Class<E> type) {
        E[] constants = type.getEnumConstants();
        for (E constant : constants) {
            if (constant.name().equalsIgnoreCase(text)) {
                return constant;
            }
        }
        String letters = withoutSeparators(text);
        for (E constant : constants) {
            if (withoutSeparators(constant.name()).equalsIgnoreCase(letters)) {
                return constant;
            }
        }
        String names = Arrays.stream(constants).map(Checks::label).collect(Collectors.joining(", "));
        throw Numbers.invalid(column.toString(), text, "give one of " + names);
    }

    private static String withoutSeparators(String text) {
        return text.replace("-", "").replace("_", "").replace(" ", "");
    }
}
