package dev.meanpath.cli;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.output.RiskRow;
import dev.meanpath.book.output.Rounding;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Contracts;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One trade. */
final class PriceCommand implements Command {
    static final String EXAMPLE = "--type call --spot 100 --strike 100 --rate 0.05 --vol 0.3 --expiry 1 --fixings 12";

    private static final Flag STRIKES =
            new Flag("--strikes", "LIST", "Many strikes, separated by spaces, on one set of paths.");
    private static final Flag EXPLAIN = new Flag(
            "--explain",
            "",
            "Also show the schedule, the contract that each fixing reads, the known and expected average, the discount factor and the vols read from a surface.");

    @Override
    public String name() {
        return "price";
    }

    @Override
    public String summary() {
        return "Price one trade.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                EXAMPLE,
                "--type put --spot 100 --strikes \"90 100 110\" --vol 30% --expiry 1 --fixings 52 --greeks",
                "--type put --strike 70 --vol 0.35 --valuation-date 2025-03-14 --start 2025-03-01 --expiry 2025-03-31 --fixings daily --calendar NYSE --history prices.csv --explain");
    }

    @Override
    public List<Flag> flags() {
        return Flag.withTrade(Flag.FORMAT, Flag.GREEKS, Flag.RISK, STRIKES, EXPLAIN);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Format format = arguments.choice(Flag.FORMAT, Format.TABLE);
        Map<Column, String> given = arguments.columns();
        double[] strikes = arguments.has(STRIKES) ? arguments.numbers(STRIKES) : new double[0];
        if (strikes.length > 0 && given.put(Column.STRIKE, "1") != null) {
            throw InvalidInputException.of("strikes", "given with strike", "keep one of them");
        }
        if (strikes.length > 0 && arguments.has(Flag.RISK)) {
            throw InvalidInputException.of("strikes", "given with risk", "keep one of them, or use book");
        }
        RiskFiles.check(arguments);
        Trade trade = arguments.trade(given);
        long started = System.nanoTime();
        List<Valuation> valuations = price(trade, strikes, terminal);
        double seconds = (double) (System.nanoTime() - started) / 1e9;
        var layout = new ResultLayout(arguments.isOn(Flag.GREEKS), false);
        List<String> columns = layout.columns();
        columns.addAll(strikes.length > 0 ? List.of("strike") : List.of());
        columns.addAll(format == Format.TABLE ? List.of("kernel", "seconds", "speed") : List.of());
        List<List<Cell>> rows = new ArrayList<>();
        for (int k = 0; k < valuations.size(); k++) {
            Valuation valuation = valuations.get(k);
            List<Cell> cells = layout.priced(arguments.id(), valuation, trade.quantity(), trade.warnings(valuation));
            if (strikes.length > 0) {
                cells.add(Cell.of(strikes[k]));
            }
            if (format == Format.TABLE) {
                cells.add(Cell.of(valuation.kernel().map(InfoCommand::name).orElse("")));
                // The time is that of all the strikes together, so it is given once.
                cells.add(k == 0 ? Cell.of(seconds, seconds) : Cell.BLANK);
                cells.add(k == 0 ? speed(trade, valuations, seconds) : Cell.BLANK);
            }
            rows.add(cells);
        }
        if (arguments.has(Flag.RISK)) {
            RiskFiles.write(arguments, new RiskRow(arguments.id(), trade.quantity(), trade.risks(valuations.get(0))));
        }
        terminal.print(format, columns, rows);
        if (arguments.isOn(EXPLAIN)) {
            // A program that reads CSV or JSON must find nothing else on standard output.
            Explanation.write(trade, format == Format.TABLE ? terminal.out() : terminal.err());
        }
        return SUCCESS;
    }

    /** Strikes share their paths, which therefore count once. */
    private static Cell speed(Trade trade, List<Valuation> valuations, double seconds) {
        long paths = valuations.stream().mapToLong(Valuation::paths).max().orElseThrow();
        long fixings = Contracts.periods(trade.contract()).stream()
                .map(Contracts::looks)
                .mapToLong(looks -> Math.max(
                        looks.basket() == null && looks.isPlain() && looks.isAveraged()
                                ? looks.fixings()
                                : looks.steps() * looks.width(),
                        1))
                .sum();
        double millions = (double) paths * (double) fixings / seconds / 1e6;
        return paths == 0 ? Cell.BLANK : Cell.of(Rounding.text(millions, millions) + " million path-steps a second");
    }

    private static List<Valuation> price(Trade trade, double[] strikes, Terminal terminal) {
        Pricer pricer = trade.pricer().progress(share -> terminal.progress(share, "simulating"));
        if (strikes.length == 0) {
            return List.of(pricer.price(trade.contract(), trade.market()));
        }
        if (trade.contract() instanceof AsianOption option) {
            return pricer.priceStrikes(option, trade.market(), strikes);
        }
        throw InvalidInputException.of(
                "strikes",
                "given for another product",
                "they need product asian, with no periods or barrier; use book for others");
    }
}
