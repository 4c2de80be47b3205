package dev.meanpath.cli;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.dates.DateStyle;
import dev.meanpath.book.dates.HistoricalVol;
import dev.meanpath.book.dates.PriceFile;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.trade.Column;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;

/** Volatility from a price file. */
final class VolCommand implements Command {
    private static final Flag FROM = new Flag("--from", "DATE", "The first day. Default: the file's.");
    private static final Flag TO = new Flag("--to", "DATE", "The last day. Default: the file's.");
    private static final Flag PER_YEAR = new Flag(
            "--per-year",
            "N",
            "Prices in a year. Default: 252 if daily, 365 with weekends, otherwise by their spacing.");
    private static final Flag COLUMN = Flag.of(Column.PRICE_COLUMN);

    @Override
    public String name() {
        return "vol";
    }

    @Override
    public String summary() {
        return "Estimate lognormal and normal volatility from a price file.";
    }

    @Override
    public List<String> examples() {
        return List.of("prices.csv --from 2019-01-01 --to 2019-12-31", "yahoo.csv --price-column \"Adj Close\"");
    }

    @Override
    public List<Flag> flags() {
        return List.of(
                FROM,
                TO,
                COLUMN,
                Flag.DATE_COLUMN,
                Flag.SHEET,
                PER_YEAR,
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
        Format format = arguments.choice(Flag.FORMAT, Format.TABLE);
        String name = arguments.operand(0);
        var history = PriceFile.read(name, arguments.open(name), arguments.text(COLUMN), arguments.fileOptions());
        var vol = new HistoricalVol(
                history, date(arguments, FROM, LocalDate.MIN), date(arguments, TO, LocalDate.MAX), terminal::notice);
        int perYear = arguments.count(PER_YEAR, vol.usualPerYear(), 366);
        if (!arguments.has(PER_YEAR) && perYear != HistoricalVol.WEEKDAYS_IN_YEAR) {
            String reason = vol.isDaily() ? "the market trades at weekends" : "the prices are not daily";
            terminal.notice(name + ": " + reason + ", so a year counts " + perYear + "; --per-year changes that");
        }
        Cell lognormal = Cell.BLANK;
        try {
            lognormal = Cell.of(vol.lognormal(perYear), 1e-5);
        } catch (InvalidInputException e) {
            terminal.notice(String.valueOf(e.getMessage()));
        }
        List<Cell> row = List.of(Cell.count(vol.observations()), lognormal, Cell.of(vol.normal(perYear), 1e-5));
        terminal.print(format, List.of("observations", "lognormal", "normal"), List.of(row));
        return Cell.isBlank(lognormal) ? SOME_FAILED : SUCCESS;
    }

    /** A month stands for the whole of it. */
    private static LocalDate date(Arguments arguments, Flag flag, LocalDate otherwise) {
        if (!arguments.has(flag)) {
            return otherwise;
        }
        String text = arguments.text(flag);
        Notation notation = arguments.fileOptions().notation();
        if (!DateStyle.MONTH.matches(text)) {
            return Dates.parseDateOrDayNumber(flag.field(), text, notation);
        }
        LocalDate monthEnd = DateStyle.MONTH.parse(flag.field(), text, notation);
        return flag.equals(FROM) ? monthEnd.withDayOfMonth(1) : monthEnd;
    }
}
