package dev.meanpath.cli;

import dev.meanpath.book.Book;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultPrinter;
import dev.meanpath.book.output.ResultWriter;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A file of trades. */
final class BookCommand implements Command {
    @Override
    public String name() {
        return "book";
    }

    @Override
    public String summary() {
        return "Price each row of a CSV file or an .xlsx workbook (- for standard input). Flags fill blank cells.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "docs/samples/book.csv --greeks",
                "docs/samples/book.csv --scenarios docs/samples/scenarios.csv --format table",
                "docs/samples/oil-book.csv --market docs/samples/oil-market.csv --correlations docs/samples/oil-correlations.csv --risk risk.csv --risk-totals totals.csv");
    }

    @Override
    public List<Flag> flags() {
        return Flag.withTrade(
                Flag.FORMAT, Flag.GREEKS, Flag.SCENARIOS, Flag.RISK, Flag.RISK_TOTALS, Flag.IGNORE_COLUMN);
    }

    @Override
    public List<String> operands() {
        return List.of("FILE");
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        String name = arguments.operand(0);
        Format format = arguments.choice(Flag.FORMAT, Format.CSV);
        // A bad flag is named before any file is waited for.
        arguments.pricer();
        try (var table = arguments.openBook(name, arguments.open(name))) {
            double rows = terminal.isInteractive() && !table.dialect().isSheet() ? lineCount(name) - 1 : -1;
            Book book = arguments.book(name, table).withProgress((done, count, stage) -> {
                if (terminal.isInteractive()) {
                    terminal.progress(rows > 0 ? (double) done / rows : -1, done + " " + stage);
                }
            });
            RiskFiles.check(arguments);
            ResultWriter out = terminal.results(format, arguments.layout().columns());
            long failures;
            try (var risks = new RiskFiles(arguments)) {
                var printer = new ResultPrinter(arguments.layout(), out, risks.report());
                book.price(printer);
                failures = printer.failures();
                // The risks are those of results that have all been delivered.
                out.finish();
                risks.finish();
            } finally {
                out.finish();
            }
            if (failures > 0) {
                terminal.notice(
                        failures + (failures == 1 ? " row has" : " rows have") + " an error; see the error column"
                                + (arguments.wantsRisks() ? ". The risks leave out a trade that failed" : ""));
            }
            return failures > 0 ? SOME_FAILED : SUCCESS;
        }
    }

    /** For the progress bar; 0 for a pipe, which cannot be read twice. */
    private static double lineCount(String name) {
        long lines = 0;
        byte[] buffer = new byte[1 << 16];
        try (InputStream in =
                Files.isRegularFile(Path.of(name)) ? LocalStorage.FILES.open(name) : InputStream.nullInputStream()) {
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                lines +=
                        IntStream.range(0, count).filter(i -> buffer[i] == '\n').count();
            }
        } catch (IOException e) {
            throw FileException.unreadable(name, e);
        }
        return (double) lines;
    }
}
