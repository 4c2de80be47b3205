package dev.meanpath.cli;

import dev.meanpath.book.dates.HistoryName;
import dev.meanpath.book.dates.PriceHistory;
import dev.meanpath.book.hedge.Hedge;
import dev.meanpath.book.hedge.HistoricalHedge;
import dev.meanpath.book.hedge.SimulatedHedge;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Delta hedging, along a history or simulated paths. */
final class HedgeCommand implements Command {
    private static final Flag EVERY = new Flag("--every", "DAYS", "Trading days between rebalances. Default: 1.");
    private static final Flag COST =
            new Flag("--cost", "SHARE", "Cost as a share of the value traded, such as 0.1%. Default: 0.");
    private static final Flag RUNS =
            new Flag("--runs", "N", "Simulate this many paths, even with a history. Default without one: 1000.");
    private static final Flag REALIZED_VOL =
            new Flag("--realized-vol", "VOL", "The simulated paths' vol. Default: the trade's.");
    private static final int DEFAULT_RUNS = 1000;
    private static final int MOST = 1_000_000;

    @Override
    public String name() {
        return "hedge";
    }

    @Override
    public String summary() {
        return "Delta-hedge a trade along its history or simulated paths, and show the profit and loss.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                PriceCommand.EXAMPLE + " --every 5 --cost 0.1%",
                "--type put --strike 70 --vol 0.35 --valuation-date 2025-03-03 --expiry 2025-03-31 --fixings daily --calendar NYSE --history prices.csv");
    }

    @Override
    public List<Flag> flags() {
        return Flag.withTrade(EVERY, COST, RUNS, REALIZED_VOL, Flag.FORMAT);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Format format = arguments.choice(Flag.FORMAT, Format.TABLE);
        Map<Column, String> columns = arguments.columns();
        int every = arguments.count(EVERY, 1, MOST);
        Trade trade = arguments.trade();
        trade.remarks().forEach(terminal::notice);
        boolean ownMethod = !columns.getOrDefault(Column.METHOD, "auto").equalsIgnoreCase("auto");
        if (!ownMethod && columns.containsKey(Column.PATHS)) {
            terminal.notice("--paths sizes a simulated price; the number of hedged paths is --runs");
        }
        var hedge = new Hedge(trade, ownMethod, arguments.has(COST) ? arguments.number(COST, true) : 0);
        String file = columns.get(Column.HISTORY);
        if (file != null && !arguments.has(RUNS) && !arguments.has(REALIZED_VOL)) {
            PriceHistory history = arguments
                    .files()
                    .history(new HistoryName(file, columns.getOrDefault(Column.PRICE_COLUMN, ""), "", false));
            terminal.print(
                    format, HistoricalHedge.COLUMNS, HistoricalHedge.run(hedge, history, every, terminal::notice));
            return SUCCESS;
        }
        Market world = trade.market();
        if (arguments.has(REALIZED_VOL)) {
            world = world.withVol(arguments.number(REALIZED_VOL, world.model() == Model.BLACK_SCHOLES));
        }
        List<List<Cell>> rows = new SimulatedHedge(hedge, every)
                .run(
                        world,
                        arguments.count(RUNS, DEFAULT_RUNS, MOST),
                        arguments.seed(),
                        arguments.threads(),
                        share -> terminal.progress(share, "hedging"));
        terminal.print(format, SimulatedHedge.COLUMNS, rows);
        return SUCCESS;
    }
}
