package dev.meanpath.cli;

import dev.meanpath.book.trade.Row;
import dev.meanpath.cli.report.TradeReport;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.util.List;

/** One trade, in pictures. */
final class ReportCommand implements Command {
    private static final Flag OUT = new Flag("--out", "FILE", "The HTML page to write.");

    @Override
    public String name() {
        return "report";
    }

    @Override
    public String summary() {
        return "Write one self-contained HTML page about a trade.";
    }

    @Override
    public List<String> examples() {
        return List.of(PriceCommand.EXAMPLE + " --out trade.html");
    }

    @Override
    public List<Flag> flags() {
        return Flag.withTrade(OUT);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) {
        var file = new PageFile(arguments.required(OUT), false);
        Row terms = Row.ofFlags(arguments.columns(), arguments.fileOptions().notation());
        String page = new TradeReport(arguments.trade(), terms, arguments.seed())
                .html(share -> terminal.progress(share, "drawing"));
        file.write(page, terminal);
        return SUCCESS;
    }
}
