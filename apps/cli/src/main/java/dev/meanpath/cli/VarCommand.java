package dev.meanpath.cli;

import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.run.TableBook;
import dev.meanpath.cli.report.VarReport;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.io.IOException;
import java.util.List;

/** A book's value at risk. */
final class VarCommand implements Command {
    private static final Flag OUT = new Flag(
            "--out",
            "FILE",
            "Write a page with the distribution, the worst scenarios and the shares of the shortfall.");

    @Override
    public String name() {
        return "var";
    }

    @Override
    public String summary() {
        return "Give a book's value at risk and expected shortfall over a file of scenarios. Flags fill blank cells.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "docs/samples/oil-book.csv --market docs/samples/oil-market.csv --correlations docs/samples/oil-correlations.csv --scenarios moves.csv --out var.html");
    }

    @Override
    public List<Flag> flags() {
        return Flag.withTrade(Flag.SCENARIOS, Flag.CONFIDENCE, Flag.TOTALS, OUT, Flag.FORMAT, Flag.IGNORE_COLUMN);
    }

    @Override
    public List<String> operands() {
        return List.of("BOOK");
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        var output = new VarOutput(arguments);
        PageFile page = arguments.has(OUT) ? new PageFile(arguments.required(OUT), false) : null;
        String name = arguments.operand(0);
        TableBook book;
        try (var table = arguments.openBook(name, arguments.open(name))) {
            book = arguments
                    .book(name, table)
                    .inMemory()
                    .withProgress((done, rows, stage) -> terminal.progress((double) done / rows, done + " " + stage));
        }
        ValueAtRisk risk = book.valueAtRisk(output.confidence());
        int status = output.write(risk, terminal);
        if (page != null) {
            page.write(VarReport.of(name, arguments.text(Flag.SCENARIOS), risk, book.sharesOf(risk)), terminal);
        }
        return status;
    }
}
