package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import dev.meanpath.internal.check.Checks;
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
        return "Price one trade by every method that applies, with the time and the distance from any exact price. On a surface, local vol stands beside the market's rule.";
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
        List<Comparison> comparisons = Comparison.of(trade, share -> terminal.progress(share, "comparing"));
        boolean mixed = Comparison.mixesModels(comparisons);
        columns.addAll(mixed ? List.of("model") : List.of());
        List<List<Cell>> rows = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            List<Cell> cells = layout.priced(
                    arguments.id(), comparison.valuation(), trade.quantity(), trade.warnings(comparison.valuation()));
            cells.addAll(List.of(comparison.distanceCell(), Cell.of(comparison.seconds(), comparison.seconds())));
            cells.addAll(mixed ? List.of(Cell.of(Checks.label(comparison.model()))) : List.of());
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
