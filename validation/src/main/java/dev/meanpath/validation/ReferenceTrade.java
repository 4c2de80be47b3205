package dev.meanpath.validation;

import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import dev.meanpath.book.trade.MarketData;
import dev.meanpath.book.trade.QuoteFile;
import dev.meanpath.book.trade.Row;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.book.trade.TradeReader;
import dev.meanpath.internal.process.Smile;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A row of a reference book, with its right answers.
 *
 * @param cells the row's text, by column name
 * @param trade the row as the command line would read it
 */
public record ReferenceTrade(Map<String, String> cells, Trade trade) {
    /** Reads one of the books in this package's resources, such as {@code plain}. */
    public static List<ReferenceTrade> book(String name) {
        var options = FileOptions.SILENT;
        String prefix = name.endsWith("-trades") ? name.replace("trades", "") : "";
        MarketData market = MarketData.read("market", open(prefix + "market"), options, List.of())
                .withCorrelations("correlations", open(prefix + "correlations"), options);
        if (name.equals("smile-trades")) {
            market = market.withSurfaces(
                    QuoteFile.read("surface", open("smile-surface"), options, Map.of(), List.of()), options.notices());
        } else if (name.equals("terms-trades")) {
            market = market.withRates("rates", open("terms-rates"), options);
        }
        Set<Column> columns = Column.ofBook(true);
        try (var table = Header.open(name, open(name), options, columns, Set.of())) {
            Header header = Header.of(name, table.header(), table.dialect(), columns, List.of(), options.notices());
            var files = new NamedFiles(options);
            List<ReferenceTrade> trades = new ArrayList<>();
            for (TableRow row = table.next(); row != null; row = table.next()) {
                Map<String, String> cells = new HashMap<>();
                for (int i = 0; i < table.header().size(); i++) {
                    cells.put(table.header().get(i), row.cell(i));
                }
                trades.add(new ReferenceTrade(
                        cells,
                        TradeReader.read(
                                Row.of(row, header, Map.of(), Notation.UNKNOWN), Pricer.auto(), files, market)));
            }
            return trades;
        }
    }

    public String text(String column) {
        return cells.getOrDefault(column, "");
    }

    public double number(String column) {
        return Double.parseDouble(text(column));
    }

    /** What {@code exact} is accurate against: the spot, or under Bachelier the vol. */
    public double scale() {
        return trade.market().model() == Model.BACHELIER
                ? trade.market().vol()
                : trade.market().spot();
    }

    public Valuation price(Pricer pricer) {
        return pricer.price(trade.contract(), trade.market());
    }

    /** A price's distance from this reference, as a share of what the two's errors allow. */
    public double miss(Valuation value) {
        boolean published = !text("within").isEmpty();
        double allowed = published
                ? number("within") + 4.5 * value.standardError()
                : 4.5 * Math.hypot(value.standardError(), number("expected_error"))
                        + (Smile.of(trade.market()).isPresent() ? 1e-7 : 1e-9);
        return Math.abs(value.price() - number("expected")) / allowed;
    }

    @Override
    public String toString() {
        return text("id");
    }

    private static InputStream open(String name) {
        return Objects.requireNonNull(ReferenceTrade.class.getResourceAsStream(name + ".csv"), name);
    }
}
