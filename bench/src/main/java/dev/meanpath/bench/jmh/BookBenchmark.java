package dev.meanpath.bench.jmh;

import dev.meanpath.bench.DeskBook;
import dev.meanpath.cli.Main;
import dev.meanpath.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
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

    @Setup
    public void prepare() {
        book = DeskBook.of(TRADES).getBytes(StandardCharsets.UTF_8);
    }

    @Benchmark
    @OperationsPerInvocation(TRADES)
    public int price() {
        var out = new StringWriter();
        String[] words = {
            "book",
            "-",
            "--threads",
            "1",
            "--method",
            method,
            "--precision",
            precision,
            "--kernel",
            side,
            "--greeks=" + greeks
        };
        if (Main.run(words, new Terminal(new ByteArrayInputStream(book), out, out, false)) != 0) {
            throw new IllegalStateException(out.toString());
        }
        return out.getBuffer().length();
    }
}
