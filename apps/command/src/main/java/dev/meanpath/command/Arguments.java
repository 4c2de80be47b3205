package dev.meanpath.command;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dialect;
import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.Notation;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Storage;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.run.BookSettings;
import dev.meanpath.book.run.TableBook;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import dev.meanpath.book.trade.MarketData;
import dev.meanpath.book.trade.Row;
import dev.meanpath.book.trade.Scenario;
import dev.meanpath.book.trade.ScenarioFile;
import dev.meanpath.book.trade.SettingsReader;
import dev.meanpath.book.trade.Trade;
import dev.meanpath.book.trade.TradeReader;
import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Kernel;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A command line, understood. */
public final class Arguments {

    private final ParseResult parsed;
    private final Terminal terminal;
    private final Storage storage;

    Arguments(ParseResult parsed, Terminal terminal) {
        this(parsed, terminal, LocalStorage.FILES);
    }

    private Arguments(ParseResult parsed, Terminal terminal, Storage storage) {
        this.parsed = parsed;
        this.terminal = terminal;
        this.storage = storage;
    }

    /** The same, with the files that it names found there. */
    public Arguments in(Storage other) {
        return new Arguments(parsed, terminal, other);
    }

    public Storage storage() {
        return storage;
    }

    public boolean has(Flag flag) {
        return parsed.hasMatchedOption(flag.name());
    }

    /** Whether a switch was given, and not as false. */
    public boolean isOn(Flag flag) {
        return has(flag) && SettingsReader.isTrue(flag.field(), text(flag));
    }

    /** The value, or empty. */
    public String text(Flag flag) {
        return text(flag.field());
    }

    /** The same by the flag's name, without its dashes. */
    public String text(String flag) {
        return parsed.matchedOptionValue("--" + flag, "").strip();
    }

    public String required(Flag flag) {
        if (text(flag).isEmpty()) {
            throw InvalidInputException.of(flag.field(), "missing", "give " + flag.name());
        }
        return text(flag);
    }

    /** Parses flags outside a command line. A mistake in them is an {@link InvalidInputException}. */
    public static Arguments parse(List<Flag> flags, String... words) {
        var spec = CommandSpec.create();
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        flags.forEach(flag -> spec.addOption(flag.spec()));
        try {
            var silent = new Terminal(InputStream.nullInputStream(), Writer.nullWriter(), Writer.nullWriter(), false);
            return new Arguments(new CommandLine(spec).parseArgs(words), silent);
        } catch (CommandLine.ParameterException e) {
            throw InvalidInputException.of(
                    "flags", String.join(" ", words), e.getMessage() + "; give those of the book command");
        }
    }

    public String operand(int index) {
        return parsed.matchedPositionalValue(index, "");
    }

    public double number(Flag flag, boolean fraction) {
        return Numbers.parse(flag.field(), required(flag), Notation.PLAIN, fraction);
    }

    public double[] numbers(Flag flag) {
        return Pattern.compile("\\s+")
                .splitAsStream(required(flag))
                .mapToDouble(item -> Numbers.parse(flag.field(), item, Notation.PLAIN, false))
                .toArray();
    }

    public long whole(Flag flag, long otherwise) {
        return has(flag) ? Numbers.parseWhole(flag.field(), text(flag), Notation.PLAIN) : otherwise;
    }

    public int count(Flag flag, int otherwise, int most) {
        long count = whole(flag, otherwise);
        if (count < 1 || count > most) {
            throw InvalidInputException.of(flag.field(), count, "give a count from 1 to " + most);
        }
        return (int) count;
    }

    public <E extends Enum<E>> E choice(Flag flag, E otherwise) {
        return FileOptions.choice(flag.field(), text(flag), otherwise);
    }

    public int threads() {
        return count(Flag.THREADS, Math.min(Runtime.getRuntime().availableProcessors(), 1024), 1024);
    }

    public FileOptions fileOptions() {
        return FileOptions.of(this::text, terminal::notice);
    }

    /** The trade columns that were given as flags. */
    public Map<Column, String> columns() {
        return Column.given(this::text);
    }

    /** What the flags say of a whole book. A bad setting is wrong usage, not an error on every row. */
    public BookSettings bookSettings(FileOptions options) {
        SettingsReader.read(
                Row.ofFlags(columns(), options.notation()),
                SettingsReader.withMirrors(Pricer.auto(), text(Flag.MIRRORS)));
        MarketData market = MarketFiles.forTrades(this, options);
        String file = text(Flag.SCENARIOS);
        List<Scenario> scenarios = has(Flag.SCENARIOS)
                ? ScenarioFile.read(file, storage.open(file), options, market, ignoredColumns())
                : List.of();
        return new BookSettings(columns(), options.notation(), market, scenarios);
    }

    public ResultLayout layout() {
        return new ResultLayout(isOn(Flag.GREEKS), has(Flag.SCENARIOS));
    }

    /** The book in a table that {@link #openBook} has opened, with the market and the pricer that the flags give. */
    public TableBook book(String name, TableReader table) {
        Header header = header(name, table.header(), table.dialect());
        BookSettings settings = bookSettings(fileOptions().beside(table.dialect()));
        return TableBook.streaming(name, table, header, settings, fileOptions())
                .withPricer(pricer())
                .withThreads(threads());
    }

    public Header header(String name, List<String> cells, Dialect dialect) {
        return Header.of(name, cells, dialect, bookColumns(), ignoredColumns(), terminal::notice);
    }

    public TableReader openBook(String name, InputStream source) {
        return Header.open(name, source, fileOptions(), bookColumns(), columns().keySet());
    }

    /** Those that a book is read for. */
    private Set<Column> bookColumns() {
        return Column.ofBook(has(Flag.MARKET));
    }

    /** A file, or standard input for a dash. */
    public InputStream open(String name) {
        return name.equals("-") ? terminal.in() : storage.open(name);
    }

    public Pricer pricer() {
        Pricer base = has(Flag.THREADS) ? Pricer.auto().threads(threads()) : Pricer.auto();
        return SettingsReader.withMirrors(base, text(Flag.MIRRORS))
                .kernel(choice(Flag.KERNEL, Kernel.AUTO))
                .precision(choice(Flag.PRECISION, Precision.DOUBLE))
                .greeks(isOn(Flag.GREEKS))
                .risks(wantsRisks());
    }

    public NamedFiles files() {
        return new NamedFiles(fileOptions());
    }

    public Trade trade() {
        return trade(columns());
    }

    public Trade trade(Map<Column, String> columns) {
        return TradeReader.read(
                Row.ofFlags(columns, fileOptions().notation()),
                pricer(),
                files(),
                MarketFiles.forTrades(this, fileOptions()));
    }

    public long seed() {
        return whole(Flag.of(Column.SEED), 1);
    }

    public String id() {
        return columns().getOrDefault(Column.ID, "1");
    }

    public boolean wantsRisks() {
        return has(Flag.RISK) || has(Flag.RISK_TOTALS);
    }

    public List<String> ignoredColumns() {
        if (!has(Flag.IGNORE_COLUMN)) {
            return List.of();
        }
        // A name may itself hold a comma.
        return parsed.matchedOption(Flag.IGNORE_COLUMN.name()).originalStringValues().stream()
                .flatMap(names -> Stream.concat(Stream.of(names), Stream.of(names.split(",", -1))))
                .toList();
    }
}
