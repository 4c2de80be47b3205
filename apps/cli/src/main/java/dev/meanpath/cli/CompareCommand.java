package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One trade by every method. */
final class CompareCommand implements Command {
    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String summary() {
        return "Price one trade by every method that applies, with the time and the distance from any exact price.";
    }

    @Override
    public List<String> examples() {
        return List.of(PriceCommand.EXAMPLE);
    }

    @Override
    public List<Flag> flags() {
        return Flag.withTrade(Flag.FORMAT, Flag.GREEKS);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Format format = arguments.choice(Flag.FORMAT, Format.TABLE);
        Trade trade = arguments.trade();
        var layout = new ResultLayout(arguments.isOn(Flag.GREEKS), false);
        List<String> columns = layout.columns();
        columns.addAll(List.of("distance", "seconds"));
        List<List<Cell>> rows = new ArrayList<>();
        for (Comparison comparison : Comparison.of(trade, share -> terminal.progress(share, "comparing"))) {
            List<Cell> cells = layout.priced(arguments.id(), comparison.valuation(), trade.quantity(), trade.remarks());
            cells.addAll(List.of(comparison.distanceCell(), Cell.of(comparison.seconds(), comparison.seconds())));
            for (String repeated :
                    format == Format.TABLE ? List.of("id", "ci_low", "ci_high", "value") : List.<String>of()) {
                // A table leaves out blank columns.
                cells.set(columns.indexOf(repeated), Cell.BLANK);
            }
            rows.add(cells);
        }
        terminal.print(format, columns, rows);
        return SUCCESS;
    }
}
