package dev.meanpath.cli;

import dev.meanpath.book.dates.PastMoves;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.trade.Column;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.io.IOException;
import java.util.List;

/** Scenarios from a price history. */
final class ScenariosCommand implements Command {
    @Override
    public String name() {
        return "scenarios";
    }

    @Override
    public String summary() {
        return "Turn a price history, with a column for each underlying or nearby contract, into scenarios of its past moves.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "docs/samples/oil-history.csv > moves.csv",
                "wti.csv --underlying WTI --to 2020-12-31 --window 500 --horizon 10");
    }

    @Override
    public List<Flag> flags() {
        return List.of(
                new Flag("--window", "N", "Scenarios to make, from the latest moves. Default: 250."),
                new Flag("--horizon", "N", "Trading days in a move. Default: 1."),
                new Flag("--absolute", "", "Give moves in price units, not as shares of the price."),
                new Flag("--to", "DATE", "The last day. Default: the file's."),
                new Flag(
                        Column.UNDERLYING.flag(),
                        "NAME",
                        "The market's name for the file's one underlying, or * to move every trade. Default: its heading, unless that is Price, Close or the like."),
                new Flag(Column.PRICE_COLUMN.flag(), "COLUMN", "Read only this column, by name or from 1."),
                new Flag(
                        Flag.EXPIRY_RULE.name(),
                        "CODE",
                        "The contracts roll as CL, BRN, NG, HO or RB do, where their name is none of those; or none."),
                Flag.IGNORE_COLUMN,
                Flag.DATE_COLUMN,
                Flag.SHEET,
                Flag.FORMAT,
                Flag.ENCODING,
                Flag.DECIMAL,
                Flag.DATE_ORDER);
    }

    @Override
    public List<String> operands() {
        return List.of("FILE");
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Format format = arguments.choice(Flag.FORMAT, Format.CSV);
        String name = arguments.operand(0);
        terminal.print(
                format,
                PastMoves.COLUMNS,
                PastMoves.read(
                        name,
                        arguments.open(name),
                        arguments.fileOptions(),
                        arguments::text,
                        arguments.ignoredColumns()));
        return SUCCESS;
    }
}
