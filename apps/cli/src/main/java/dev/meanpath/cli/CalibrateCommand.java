package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.ModelColumns;
import dev.meanpath.book.trade.QuoteFile;
import dev.meanpath.calibration.Calibration;
import dev.meanpath.calibration.VolQuote;
import dev.meanpath.cli.report.FitReport;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import dev.meanpath.internal.process.Smile;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.result.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A model's parameters from implied vols. */
final class CalibrateCommand implements Command {
    private static final Flag MODEL = new Flag("--model", "MODEL", "heston, merton, kou, bates or black-scholes.");
    private static final Flag SPOT = new Flag("--spot", "VALUE", "Today's price.");
    private static final Flag FORWARD = new Flag("--forward", "VALUE", "The forward, in place of rate and dividend.");
    private static final Flag WEIGHT = new Flag("--weight", "VALUE", "What a squared error counts for. Default: 1.");
    private static final Flag OUT = new Flag("--out", "FILE", "Draw the fit against the quotes, as .html or .svg.");

    @Override
    public String name() {
        return "calibrate";
    }

    @Override
    public String summary() {
        return "Fit a model to a file of implied vols: expiry,strike,vol,rate,dividend,forward,weight.";
    }

    @Override
    public List<String> examples() {
        return List.of("vols.csv --model heston --spot 100 --rate 0.05 --out fit.html");
    }

    @Override
    public List<Flag> flags() {
        List<Flag> flags = new ArrayList<>(List.of(MODEL, SPOT, OUT, Flag.FORMAT, FORWARD, WEIGHT));
        Stream.of(Column.RATE, Column.DIVIDEND, Column.EXPIRY, Column.STRIKE, Column.VOL, Column.VALUATION_DATE)
                .map(Flag::of)
                .forEach(flags::add);
        flags.addAll(List.of(Flag.IGNORE_COLUMN, Flag.SHEET, Flag.ENCODING, Flag.DECIMAL, Flag.DATE_ORDER));
        return flags;
    }

    @Override
    public List<String> operands() {
        return List.of("FILE");
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        Format format = arguments.choice(Flag.FORMAT, Format.TABLE);
        Model model = ModelColumns.named(arguments.required(MODEL));
        double spot = Market.of(model, arguments.number(SPOT, false), 0).spot();
        PageFile picture = arguments.has(OUT) ? new PageFile(arguments.required(OUT), true) : null;
        Map<Column, String> flags = arguments.columns();
        if (arguments.has(FORWARD)) {
            flags.put(Column.FORWARDS, arguments.required(FORWARD));
        }
        if (arguments.has(WEIGHT)) {
            flags.put(Column.WEIGHTS, arguments.required(WEIGHT));
        }
        String name = arguments.operand(0);
        List<VolQuote> quotes = QuoteFile.read(
                name, arguments.open(name), arguments.fileOptions(), spot, flags, arguments.ignoredColumns());

        Calibration fit = Calibration.fit(model, spot, quotes, share -> terminal.progress(share, "fitting"));
        terminal.clearBar();
        Map<String, Cell> row = new LinkedHashMap<>();
        ModelColumns.of(fit.market()).forEach((column, value) -> row.put(column.toString(), shown(value)));
        row.put("rms_error", shown(fit.rmsError()));
        terminal.print(format, List.copyOf(row.keySet()), List.of(List.copyOf(row.values())));
        fit.notices().forEach(terminal::notice);
        if (!fit.converged()) {
            terminal.notice(FitReport.NOT_CONVERGED);
        }
        double years = quotes.stream().mapToDouble(VolQuote::expiry).max().orElseThrow();
        if (!Smile.of(fit.market()).hasMoment(2, years)) {
            terminal.notice(Warning.INFINITE_VARIANCE.message());
        }
        if (picture != null) {
            var report = new FitReport(fit, quotes);
            picture.write(picture.isSvg() ? report.svg() : report.html(name, row), terminal);
        }
        return fit.converged() ? SUCCESS : SOME_FAILED;
    }

    /** A table shows about six digits. */
    private static Cell shown(double value) {
        return Cell.of(value, 1e-4 * Math.abs(value));
    }
}
