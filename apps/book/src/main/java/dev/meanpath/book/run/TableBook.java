package dev.meanpath.book.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.Book;
import dev.meanpath.book.TradeResult;
import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.RowStream;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.risk.Shares;
import dev.meanpath.book.risk.TailSearch;
import dev.meanpath.book.risk.Totals;
import dev.meanpath.book.trade.Header;
import dev.meanpath.book.trade.NoteRows;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.pricing.Pricer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The one {@link Book}, for a host and for the command line. */
public final class TableBook implements Book {
    private static final int MOST_KEPT_ROWS = 1_000_000;
    private static final int MOST_THREADS = 1024;

    // About the bytes that one scenario of a row holds until it is taken.
    private static final int RESULT_WEIGHT = 500;
    private static final int CHANGE_WEIGHT = 25;

    /** Hears of each row that is done. */
    public interface Progress {
        /** {@code rows} is 0 if it is not known. */
        void report(long done, long rows, String stage);
    }

    /** What no setting changes. A count of 0 stands for one that is not known. */
    private record Trades(
            String name, Supplier<RowStream> rows, int count, Header header, BookSettings settings, NamedFiles files) {}

    private final Trades trades;
    private final Pricer pricer;
    private final int threads;
    private final Progress progress;

    private TableBook(Trades trades, Pricer pricer, int threads, Progress progress) {
        this.trades = trades;
        this.pricer = pricer;
        this.threads = threads;
        this.progress = progress;
    }

    /** One that reads its rows as it prices them, and so can be priced only once. */
    public static TableBook streaming(
            String name, TableReader table, Header header, BookSettings settings, FileOptions options) {
        table.skip(new NoteRows(name, header, settings.flags().keySet(), options.notices()));
        var files = new NamedFiles(LocalStorage.FILES, name, options.beside(table.dialect()));
        return new TableBook(
                new Trades(name, () -> table, 0, header, settings, files),
                Pricer.auto(),
                Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS),
                (done, rows, stage) -> {});
    }

    /** Reads the rows now, and keeps them. */
    public TableBook inMemory() {
        List<TableRow> kept = new ArrayList<>();
        RowStream source = trades.rows.get();
        for (TableRow row = source.next(); row != null; row = source.next()) {
            if (kept.size() == MOST_KEPT_ROWS) {
                throw new FileException(
                        trades.name, "it has more than " + MOST_KEPT_ROWS + " trades; split it, or run it on Spark");
            }
            kept.add(row);
        }
        Supplier<RowStream> again = () -> {
            Iterator<TableRow> rows = kept.iterator();
            return () -> rows.hasNext() ? rows.next() : null;
        };
        return new TableBook(
                new Trades(trades.name, again, kept.size(), trades.header, trades.settings, trades.files),
                pricer,
                threads,
                progress);
    }

    @Override
    public TableBook withPricer(Pricer other) {
        return new TableBook(trades, Objects.requireNonNull(other, "pricer"), threads, progress);
    }

    @Override
    public TableBook withThreads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw InvalidInputException.of("threads", count, "give a count from 1 to " + MOST_THREADS);
        }
        return new TableBook(trades, pricer, count, progress);
    }

    public TableBook withProgress(Progress listener) {
        return new TableBook(trades, pricer, threads, listener);
    }

    @Override
    public void price(Consumer<TradeResult> listener) {
        each("rows", pricer, RESULT_WEIGHT, (rows, row, number) -> rows.price(row, number, Trade::price), listener);
    }

    @Override
    public ValueAtRisk valueAtRisk(double confidence) {
        return TailSearch.run(trades.settings.scenarios(), confidence, round -> {
            Totals totals = round.emptyTotals();
            String stage = round.screens() ? "trades under every scenario" : "trades under the worst scenarios";
            each(stage, pricesOnly(), CHANGE_WEIGHT, round::price, row -> row.accept(totals));
            return totals;
        });
    }

    /** Of a result of this book's. It prices the worst scenarios again. */
    public Shares sharesOf(ValueAtRisk risk) {
        Set<String> names = Set.copyOf(risk.worst());
        List<Scenario> worst = trades.settings.scenarios().stream()
                .filter(scenario -> names.contains(scenario.name()))
                .toList();
        Set<Long> leftOut = TailSearch.failedRows(risk);
        Consumer<Shares> nothing = shares -> {};
        var shares = new Shares();
        each(
                "trades' shares",
                pricesOnly(),
                CHANGE_WEIGHT,
                (rows, row, number) -> leftOut.contains(number)
                        ? nothing
                        : rows.open(row, number, position -> Shares.of(position, worst), (id, error) -> nothing),
                row -> row.accept(shares));
        return shares;
    }

    private Pricer pricesOnly() {
        return pricer.greeks(false).risks(false).forwardDeltas(false);
    }

    private <T> void each(String stage, Pricer base, int weight, BookRun.Work<T> work, Consumer<T> listener) {
        new BookRun<>(work, listener, done -> progress.report(done, trades.count, stage))
                .run(
                        trades.rows.get(),
                        threads,
                        (1L + trades.settings.scenarios().size()) * weight,
                        pool -> new RowPricer(trades.header, trades.settings, base.executor(pool), trades.files));
    }
}
