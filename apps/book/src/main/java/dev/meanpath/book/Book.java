package dev.meanpath.book;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.run.BookSettings;
import dev.meanpath.book.run.TableBook;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import dev.meanpath.pricing.Pricer;
import java.io.Flushable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Trades in a market. It is immutable and thread-safe, and gives the bits of the command line on any number of threads. A bad trade is a
 * failure among the results, never an exception. An interrupt throws {@link CancellationException}, and the thread stays interrupted. Do not
 * implement this interface: later releases may add to it.
 *
 * <pre>{@code double loss = Book.of(Table.file(trades), market.withPastMoves(history)).valueAtRisk(0.99).loss();}</pre>
 */
public interface Book {
    /**
     * Reads up to 1,000,000 trades, with the columns of {@code meanpath book}.
     *
     * @throws InvalidInputException if the table as a whole cannot be used
     */
    static Book of(Table trades, DatedMarket market) {
        return trades.read("trades", (source, options) -> {
            Map<Column, String> flags = trades.columns(market.date());
            Set<Column> columns = Column.ofBook(!market.data.isEmpty());
            try (var table = Header.open(trades.name, source, options, columns, flags.keySet())) {
                var header = Header.of(
                        trades.name, table.header(), table.dialect(), columns, trades.ignored(), options.notices());
                var settings = new BookSettings(flags, options.notation(), market.data, market.scenarios);
                return TableBook.streaming(trades.name, table, header, settings, options)
                        .inMemory();
            }
        });
    }

    /**
     * Returns a copy that prices with these settings, where a row gives none of its own. The default is {@link Pricer#auto}. For the risk to each
     * contract give one with {@link Pricer#risks}.
     */
    Book withPricer(Pricer pricer);

    /** Returns a copy that prices on this many threads of its own, from 1 to 1,024. The default is one for each core. */
    Book withThreads(int count);

    /** Prices every trade, unshifted and under each of the market's scenarios. */
    default BookResult price() {
        List<TradeResult> trades = new ArrayList<>();
        price(trades::add);
        return BookResult.of(trades);
    }

    /**
     * Does the same in bounded memory. The listener gets each trade's result in the book's order, on the calling thread. If it is {@link
     * Flushable}, it is flushed before any long wait.
     */
    void price(Consumer<TradeResult> listener);

    /**
     * Returns the value at risk over the market's scenarios. The worst scenarios are revalued in full, and the rest only as closely as it takes
     * to rule them out.
     *
     * @param confidence above 0 and below 1, such as 0.99
     * @throws InvalidInputException if the market has no scenarios
     */
    ValueAtRisk valueAtRisk(double confidence);
}
