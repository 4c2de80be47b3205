package dev.meanpath.bench.jmh;

import dev.meanpath.bench.DeskBook;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.output.ResultPrinter;
import dev.meanpath.book.output.ResultWriter;
import dev.meanpath.book.output.RiskReport;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Flag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Microseconds for a trade of a desk's book, from CSV text to CSV text, on one thread of a warm JVM. Rows differ in their
 * fixings, so path-steps would mislead. The formulas ignore the precision, and all but exact the side. Rows are priced on a pool's
 * thread, which is where a profiler will find the time.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class BookBenchmark extends KernelChoice {
    private static final int TRADES = 200;

    @Param({"auto", "exact", "levy"})
    public String method;

    @Param({"false", "true"})
    public String greeks;

    private byte[] book;
    private Arguments flags;

    @Setup
    public void prepare() {
        book = DeskBook.of(TRADES).getBytes(StandardCharsets.UTF_8);
        flags = Arguments.parse(
                Flag.withTrade(Flag.GREEKS),
                "--method",
                method,
                "--precision",
                precision,
                "--kernel",
                side,
                "--greeks=" + greeks);
    }

    @Benchmark
    @OperationsPerInvocation(TRADES)
    public int price() throws IOException {
        var out = new StringWriter();
        try (var table = flags.openBook("-", new ByteArrayInputStream(book))) {
            ResultWriter results = Format.CSV.open(out, flags.layout().columns());
            var printer = new ResultPrinter(
                    flags.layout(), results, new RiskReport(Writer.nullWriter(), Writer.nullWriter()));
            flags.book("-", table).withThreads(1).price(printer);
            results.finish();
            if (printer.failures() > 0) {
                throw new IllegalStateException(out.toString());
            }
        }
        return out.getBuffer().length();
    }
}
