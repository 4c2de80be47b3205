package dev.meanpath.cli;

import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.cli.report.TradeReport;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;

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
        String name = arguments.required(OUT);
        var file = new File(name).getAbsoluteFile();
        if (file.isDirectory() || !file.getParentFile().isDirectory()) {
            throw Numbers.invalid("out", name, "give a file name in a folder that exists");
        }
        if (file.length() > 0 && !name.toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            throw Numbers.invalid("out", name, "that file exists and is no page; give a name that ends in .html");
        }
        String page = new TradeReport(arguments.trade(), arguments.columns(), arguments.seed())
                .html(share -> terminal.progress(share, "drawing"));
        try {
            Files.writeString(file.toPath(), page);
        } catch (IOException e) {
            throw new FileException(name, "it cannot be written (" + e.getMessage() + "); choose another --out");
        }
        terminal.notice("wrote " + name);
        return SUCCESS;
    }
}
