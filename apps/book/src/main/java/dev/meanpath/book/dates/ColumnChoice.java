package dev.meanpath.book.dates;

import dev.meanpath.book.csv.FileOptions;
import java.util.List;
import java.util.stream.IntStream;

/** Picks a price file's column of prices, and the dates that go with it. Where that is not clear, it asks. */
final class ColumnChoice {
    private final String name;
    private final TableOutline outline;
    private final ColumnNames names;
    private final String wanted;
    private final int price;
    private final DateColumn date;

    /** {@code wanted} is the price column's name or number. If it is empty, a column with the underlying's name is taken first. */
    ColumnChoice(String name, TableOutline outline, String wanted, String underlying) {
        this.name = name;
        this.outline = outline;
        names = outline.names();
        this.wanted = wanted.isEmpty() && isNamed(underlying) ? underlying : wanted;
        price = choosePrice();
        date = besidePrice(outline.dates());
    }

    int price() {
        return price;
    }

    DateColumn date() {
        return date;
    }

    /** Says which columns were taken, where there were others and the user did not choose. */
    void announce(FileOptions options) {
        if (wanted.isEmpty() && Math.max(outline.numeric().size(), named().size()) > 1) {
            options.notices()
                    .accept(name + ": the prices are those in column " + names.shown(price, outline.numeric())
                            + "; --price-column names another");
        }
        List<Integer> dated = IntStream.range(0, outline.width())
                .filter(column -> column == date.index() || beginsWithDate(column))
                .boxed()
                .toList();
        if (options.dateColumn().isEmpty() && dated.size() > 1) {
            options.notices()
                    .accept(name + ": the dates are those in column " + names.shown(date.index(), dated)
                            + "; --date-column names another");
        }
    }

    /** A file that had one clear column of prices without this rule keeps it. */
    private boolean isNamed(String underlying) {
        return outline.numeric().size() > 1
                && names.usualPrices(outline.numeric()).isEmpty()
                && outline.numeric().stream()
                        .anyMatch(column ->
                                !underlying.isEmpty() && names.of(column).equalsIgnoreCase(underlying));
    }

    private List<Integer> named() {
        return outline.otherColumns()
                .filter(column -> !names.of(column).isEmpty())
                .boxed()
                .toList();
    }

    private boolean beginsWithDate(int column) {
        return !outline.numeric().contains(column)
                && outline.data().stream().limit(1).anyMatch(row -> DateStyle.WRITTEN.matches(row.cell(column)));
    }

    private int choosePrice() {
        List<Integer> offered =
                outline.otherColumns().filter(this::mayHoldPrices).boxed().toList();
        if (offered.isEmpty()) {
            throw outline.refusal("no column holds prices", "give rows such as 2025-03-04,71.2");
        }
        List<Integer> found = wanted.isEmpty()
                ? offered.stream()
                        .filter(column -> offered.size() == 1 || isInTable(column))
                        .toList()
                : names.find(wanted, offered.get(offered.size() - 1) + 1).stream()
                        .filter(offered::contains)
                        .toList();
        // The only column of numbers is not the prices if another, empty or unreadable, is named for them.
        boolean rivalled = wanted.isEmpty() && !names.usualPrices(named()).isEmpty();
        List<Integer> usual = found.size() > 1 || rivalled ? names.usualPrices(found) : found;
        if (usual.size() != 1) {
            throw outline.refusal(
                    found.isEmpty() && !wanted.isEmpty()
                            ? "it has no prices in a column " + wanted
                            : "the price column is not clear",
                    "give --price-column with one of " + names.list(offered));
        }
        return usual.get(0);
    }

    /** A named column that is empty so far may fill further down. If no column has a number, the faults are by day. */
    private boolean mayHoldPrices(int column) {
        if (outline.numeric().contains(column) || names.of(column).isEmpty()) {
            return outline.numeric().contains(column);
        }
        return outline.numeric().isEmpty() || (outline.isPartial() && outline.isBlank(column));
    }

    /** Other numbers are a note in the margin, or the rest of a price with a stray delimiter in it. */
    private boolean isInTable(int column) {
        return names.header().isEmpty()
                ? column < outline.width()
                : !names.header().get(0).cell(column).isEmpty()
                        || !names.usualPrices(List.of(column)).isEmpty();
    }

    /** Tables may stand side by side, each with its own dates to the left of its prices. */
    private DateColumn besidePrice(List<DateColumn> dates) {
        int nearest = dates.stream()
                .mapToInt(DateColumn::index)
                .filter(index -> index < price)
                .max()
                .orElse(Integer.MAX_VALUE);
        int previousPrice = outline.numeric().stream()
                .filter(column -> column < nearest && nearest < price)
                .reduce(-1, Math::max);
        List<DateColumn> own = dates.stream()
                .filter(column -> column.index() > previousPrice && column.index() <= nearest)
                .toList();
        if (own.stream().anyMatch(column -> !column.dates().equals(own.get(0).dates()))) {
            throw outline.refusal(
                    "the date column is not clear",
                    "give --date-column with one of "
                            + names.list(own.stream().map(DateColumn::index).toList()));
        }
        return own.get(0);
    }
}
