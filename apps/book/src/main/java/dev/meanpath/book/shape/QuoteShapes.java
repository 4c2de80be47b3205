package dev.meanpath.book.shape;

import dev.meanpath.book.csv.Needs;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.csv.Text;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns any table of implied vols into one with an option to a row. Each shape leaves alone a table that is not its own. Chain a new layout
 * here, and put a new name for a column in {@link Field}.
 */
public final class QuoteShapes {
    private static final String EXAMPLE = "expiry,strike,vol";

    private QuoteShapes() {}

    /** {@code given} are the fields that flags fill. */
    public static Needs needs(Set<Field> given) {
        return new Needs(
                EXAMPLE,
                new Needs.Need(
                        "expiries",
                        "name it expiry or days",
                        cells -> given.contains(Field.EXPIRY) || has(Field.TIMES, cells)),
                new Needs.Need(
                        "strikes",
                        "name it strike, moneyness or delta",
                        cells -> given.contains(Field.STRIKE) || has(Field.LEVELS, cells)),
                new Needs.Need(
                        "vols",
                        "name it vol; prices are not turned into vols",
                        cells -> given.contains(Field.VOL) || Field.VOL.in(cells) >= 0 || Sides.areIn(cells)));
    }

    /** How well some cells do as the header of any shape; 0 if they are none. */
    public static int score(List<String> cells, Set<Field> given) {
        int named = (int)
                Stream.of(Field.values()).filter(field -> field.in(cells) >= 0).count();
        return named > 0 && needs(given).areMetBy(cells) ? named : Grid.labels(cells).length;
    }

    /** A fault in the table is an {@link InvalidInputException}. */
    public static Table plain(Table read, Set<Field> given, Notation notation, Consumer<String> notices) {
        Table table = underItsHeader(read);
        if (needs(given).areMetBy(table.header())
                && Stream.of(Field.values()).anyMatch(field -> field.in(read.header()) >= 0)) {
            return Symbols.spelledOut(
                    Sides.split(Sides.atMids(Symbols.withUnderlyings(alone(withoutVolume(table)), notices), notation)));
        }
        return Grid.unrolled(Strangles.asOptions(Grid.atMids(table, notation), notation, notices), notices);
    }

    private static boolean has(List<Field> fields, List<String> cells) {
        return Field.first(fields, cells).isPresent() || Field.SYMBOL.in(cells) >= 0;
    }

    /** Some exchanges begin each row with an empty cell that the header lacks. */
    private static Table underItsHeader(Table table) {
        int[] named = Table.places(table.header(), name -> !name.isEmpty());
        int end = named[named.length - 1] + 1;
        if (table.cells(named[0]).findAny().isPresent()
                || table.cells(end).findAny().isEmpty()
                || table.cells(end + 1).findAny().isPresent()) {
            return table;
        }
        int[] shifted = IntStream.rangeClosed(1, end).toArray();
        return new Table(
                table.header(),
                table.rows().stream()
                        .map(row -> row.cells().isEmpty()
                                ? row
                                : new TableRow(
                                        row.line(), Table.pick(row, shifted).cells(), ""))
                        .toList());
    }

    /** Beside another column of vols, one that is called vol and holds only whole numbers is the volume. */
    private static Table withoutVolume(Table table) {
        List<String> others = table.header().stream()
                .map(name -> Text.key(name).equals("vol") ? "volume" : name)
                .toList();
        boolean counts = table.cells(Table.find(table.header(), List.of("vol")))
                .allMatch(cell -> cell.matches("-|\\d+|[1-9]\\d{0,2}([,.]\\d{3})+"));
        return counts && (Field.VOL.in(others) >= 0 || Sides.areIn(others)) ? new Table(others, table.rows()) : table;
    }

    /** Leaves out a second table that stands beside the quotes, past an empty column, and has expiries of its own. */
    private static Table alone(Table table) {
        List<String> header = table.header();
        int vols = Field.VOL.in(header);
        if (vols < 0) {
            return table;
        }
        int from = header.subList(0, vols).lastIndexOf("") + 1;
        int to = IntStream.range(vols, header.size())
                .filter(place -> header.get(place).isEmpty())
                .findFirst()
                .orElse(header.size());
        boolean beside = Stream.of(header.subList(0, from), header.subList(to, header.size()))
                .anyMatch(other -> Field.first(Field.TIMES, other).isPresent());
        if (!beside || !needs(Set.of()).areMetBy(header.subList(from, to))) {
            return table;
        }
        int[] own = IntStream.range(from, to).toArray();
        return new Table(
                table.names(own),
                table.rows().stream()
                        .map(row -> Table.pick(row, own))
                        .filter(row -> !row.isBlank())
                        .toList());
    }
}
