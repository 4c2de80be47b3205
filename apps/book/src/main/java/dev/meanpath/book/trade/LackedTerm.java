package dev.meanpath.book.trade;

import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A book's column for a contract term that Meanpath does not price, or not as it is written. It is ignored like any unknown column, but a row that uses it
 * is worth something else, and says so.
 *
 * @param name as the header has it
 * @param position from 0
 */
record LackedTerm(String name, int position) implements Serializable {
    private static final String DETAIL = "(type|style|level|price|rate|strike|amount|flag|dates?|times?)?";
    private static final Pattern STYLES = Pattern.compile("(option|exercise)?style|exercise(type)?");
    private static final Pattern EARLY = Pattern.compile(".*(american|bermud|early).*|am|a|b");
    private static final Pattern NAMES =
            Pattern.compile("(is|upper|lower|payoff)?(barrier|knock(in|out)?|ko|ki|rebate|cap|capped|floor"
                    + "|floored|american|bermudan|earlyexercise|callable|lookback|quanto|digital|binary|cashpayoff|leverage|gearing"
                    + "|participation|targetredemption)" + DETAIL + "\\d?");

    /** As keys: what a plain trade has in such a column. */
    private static final Pattern UNUSED = Pattern.compile("0*|no|false|off|plain|vanilla|european");

    private static final Pattern MULTIPLES = Pattern.compile("(leverage|gearing|participation).*");
    private static final Pattern ONE = Pattern.compile("1([.,]0*)?|100([.,]0*)? ?%");

    /** Empty if the name is no such term. */
    static Optional<LackedTerm> of(String name, int position) {
        String key = Text.key(name);
        boolean term = NAMES.matcher(key).matches() || STYLES.matcher(key).matches();
        return term ? Optional.of(new LackedTerm(name, position)) : Optional.empty();
    }

    /** The warning for a row, if it uses any of these. */
    static Optional<String> warning(List<LackedTerm> terms, TableRow row) {
        String used = terms.stream()
                .filter(term -> term.isUsed(row.cell(term.position)))
                .map(LackedTerm::name)
                .collect(Collectors.joining(", "));
        return used.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "the price leaves out " + used
                                + ", which Meanpath does not read as written; see help price for its terms, or give --ignore-column");
    }

    private boolean isUsed(String cell) {
        String key = Text.key(name);
        if (STYLES.matcher(key).matches()) {
            return EARLY.matcher(Text.key(cell)).matches();
        }
        return !Text.isNoValue(cell)
                && !UNUSED.matcher(Text.key(cell)).matches()
                && !(MULTIPLES.matcher(key).matches() && ONE.matcher(cell).matches());
    }
}
