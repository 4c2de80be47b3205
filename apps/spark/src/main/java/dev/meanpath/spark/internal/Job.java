package dev.meanpath.spark.internal;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.TradeResult;
import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.csv.Dialect;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.output.RiskRow;
import dev.meanpath.book.risk.Round;
import dev.meanpath.book.risk.TailSearch;
import dev.meanpath.book.risk.Totals;
import dev.meanpath.book.run.BookSettings;
import dev.meanpath.book.run.RowPricer;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import dev.meanpath.book.trade.NoteRows;
import dev.meanpath.book.trade.SettingsReader;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Flag;
import dev.meanpath.pricing.KernelInfo;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Valuation;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * All that an executor needs to price a book's rows.
 *
 * @param header where the columns stand
 * @param shared what the flags say. An executor opens it once, and so fits each surface once.
 * @param layout the result's columns
 * @param risks whether each trade's risks are wanted
 * @param book its name, or empty for a Dataset
 * @param files the histories and calendars that it names
 * @param encoding of those files, or empty
 * @param sheet of the book, and of those files unless the book is a workbook; or empty
 * @param dateColumn of the histories, or empty
 * @param kernel the side asked for
 * @param precision the precision asked for
 * @param mirrors the text of that flag, or empty
 */
public record Job(
        Header header,
        Broadcast<Parcel<BookSettings>> shared,
        ResultLayout layout,
        boolean risks,
        String book,
        Broadcast<Parcel<Shipment>> files,
        String encoding,
        String sheet,
        String dateColumn,
        Kernel kernel,
        Precision precision,
        String mirrors)
        implements Serializable {
    /** The columns that name files. */
    static final List<Column> NAMING = List.of(Column.HISTORY, Column.CALENDAR);

    /** Spark decides the threads and the format. */
    public static List<Flag> flags(Flag... first) {
        List<Flag> flags = new ArrayList<>(List.of(first));
        flags.addAll(Flag.withTrade(Flag.SCENARIOS, Flag.IGNORE_COLUMN));
        flags.remove(Flag.THREADS);
        return flags;
    }

    /** {@code names} has those of the histories and calendars in the book's own cells. */
    static Job of(
            JavaSparkContext spark, Header header, Arguments arguments, String book, Map<Column, Set<String>> names) {
        BookSettings settings = arguments.bookSettings(arguments.fileOptions().beside(header.dialect()));
        Function<Column, Set<String>> all = column -> Stream.of(
                        names.getOrDefault(column, Set.of()),
                        List.of(settings.flags().getOrDefault(column, "")),
                        column == Column.HISTORY ? settings.market().histories() : List.<String>of())
                .flatMap(Collection::stream)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
        return new Job(
                header,
                spark.broadcast(new Parcel<>(settings)),
                arguments.layout(),
                arguments.wantsRisks(),
                book,
                spark.broadcast(new Parcel<>(
                        Shipment.of(arguments.storage(), book, all.apply(Column.HISTORY), all.apply(Column.CALENDAR)))),
                arguments.text(Flag.ENCODING),
                arguments.text(Flag.SHEET),
                arguments.text(Flag.DATE_COLUMN),
                arguments.choice(Flag.KERNEL, Kernel.AUTO),
                arguments.choice(Flag.PRECISION, Precision.DOUBLE),
                arguments.text(Flag.MIRRORS));
    }

    /** {@code cells} are the Dataset's rows. If it has a column that names files, one job now finds those names. */
    public static Job forDataset(
            JavaSparkContext spark, List<String> columns, JavaRDD<TableRow> cells, Arguments given) {
        Arguments arguments = given.in(new ClusterStorage(spark.hadoopConfiguration()));
        try {
            Header header = arguments.header("the Dataset", columns, Dialect.COMMAS);
            Map<Column, Set<String>> names = new EnumMap<>(Column.class);
            for (Column column : NAMING) {
                int place = header.positions().getOrDefault(column, -1);
                if (place >= 0) {
                    names.put(
                            column,
                            Set.copyOf(
                                    cells.map(row -> row.cell(place)).distinct().take(Shipment.MOST_NAMES + 2)));
                }
            }
            return of(spark, header, arguments, "", names);
        } catch (FileException e) {
            throw InvalidInputException.of("trades", "unusable", String.valueOf(e.getMessage()));
        }
    }

    BookSettings settings() {
        return shared.value().open();
    }

    public List<String> columns() {
        return Stream.concat(layout.columns().stream(), Stream.of("kernel")).toList();
    }

    /** Prices numbered rows as they are asked for. */
    public Iterator<RowResult> priceAll(Iterator<Tuple2<Long, TableRow>> rows) {
        RowPricer pricer = rowPricer();
        return Stream.iterate(rows, Iterator::hasNext, same -> same)
                .map(Iterator::next)
                .map(row -> price(pricer, row._2(), row._1(), Trade::price))
                .iterator();
    }

    /** A row's results, each with the kernel that simulated the unshifted trade. */
    RowResult price(RowPricer pricer, TableRow row, long number, Function<Trade, Valuation> valuer) {
        TradeResult trade = pricer.price(row, number, valuer);
        Optional<Kernel> side = trade.failure().isPresent()
                ? Optional.empty()
                : trade.valuation().kernel();
        Cell ran = Cell.of(side.map(one -> one.name().toLowerCase(Locale.ROOT)).orElse(""));
        return new RowResult(
                layout.rows(trade).stream()
                        .map(cells ->
                                Stream.concat(cells.stream(), Stream.of(ran)).toList())
                        .toList(),
                RiskRow.of(trade));
    }

    /** Each task adds up its own rows, and only the totals travel. */
    public ValueAtRisk valueAtRisk(JavaPairRDD<Long, TableRow> rows, double confidence) {
        // Every round must see the same rows.
        JavaPairRDD<Long, Parcel<TableRow>> kept =
                rows.mapValues(Parcel::new).persist(StorageLevel.MEMORY_AND_DISK_SER());
        try {
            return TailSearch.run(
                    settings().scenarios(),
                    confidence,
                    round -> kept.getNumPartitions() == 0
                            ? round.emptyTotals()
                            : kept.mapPartitions(part -> List.of(new Parcel<>(add(round, part)))
                                            .iterator())
                                    .treeReduce((one, other) ->
                                            new Parcel<>(one.open().merge(other.open())))
                                    .open());
        } finally {
            kept.unpersist();
        }
    }

    private Totals add(Round round, Iterator<Tuple2<Long, Parcel<TableRow>>> rows) {
        RowPricer pricer = rowPricer();
        Totals totals = round.emptyTotals();
        rows.forEachRemaining(
                row -> round.price(pricer, row._2().open(), row._1()).accept(totals));
        return totals;
    }

    /** An executor lives long, so it takes the vector side from the start, and scalar then always means a fault. */
    RowPricer rowPricer() {
        Pricer base = SettingsReader.withMirrors(Pricer.auto(), mirrors)
                .threads(1)
                .greeks(layout.greeks())
                .risks(risks)
                .precision(precision)
                .kernel(kernel == Kernel.AUTO ? KernelInfo.detect().kernel() : kernel);
        return new RowPricer(
                header,
                settings(),
                base,
                new NamedFiles(files.value().open(), book, fileOptions().beside(header.dialect())));
    }

    /** Opens the book, less its rows of units and totals. */
    TableReader open(InputStream source) {
        TableReader table = Header.open(
                book,
                source,
                fileOptions(),
                Column.ofBook(!settings().market().isEmpty()),
                settings().flags().keySet());
        table.skip(new NoteRows(book, header, settings().flags().keySet(), notice -> {}));
        return table;
    }

    private FileOptions fileOptions() {
        return new FileOptions(
                encoding.isEmpty() ? null : Charset.forName(encoding),
                settings().notation(),
                sheet,
                dateColumn,
                notice -> {});
    }
}
