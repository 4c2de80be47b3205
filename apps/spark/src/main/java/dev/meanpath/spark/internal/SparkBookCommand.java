package dev.meanpath.spark.internal;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.ResultLayout;
import dev.meanpath.book.output.RiskRow;
import dev.meanpath.book.run.RowPricer;
import dev.meanpath.cli.RiskFiles;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Program;
import dev.meanpath.command.Terminal;
import dev.meanpath.result.Kernel;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;

/** {@code scripts/spark-book}. */
public final class SparkBookCommand implements Command {
    private static final Flag SPLIT =
            new Flag("--split", "N", "Spread each trade's paths over N tasks, for a few very large simulations.");

    /** The driver holds a split run's results. */
    private static final int MOST_SPLIT_ROWS = 10_000;

    public static void main(String[] words) {
        Program.launch(terminal -> run(words, terminal));
    }

    /** Returns the exit status. */
    public static int run(String[] words, Terminal terminal) {
        // A book may be called var.
        return words.length > 0 && words[0].equals("var") && !new File("var").isFile()
                ? Program.run(
                        "scripts/spark-book var",
                        new SparkVarCommand(),
                        Arrays.copyOfRange(words, 1, words.length),
                        terminal)
                : Program.run("scripts/spark-book", new SparkBookCommand(), words, terminal);
    }

    @Override
    public int run(Arguments given, Terminal terminal) {
        checkCounts(given);
        return Driver.run(given, terminal, (session, storage, arguments) -> {
            var spark = JavaSparkContext.fromSparkContext(session.sparkContext());
            String out = arguments.operand(1);
            if (storage.exists(out) && !storage.list(out).isEmpty()) {
                throw new FileException(out, "it exists and is no empty folder; remove it, or name another");
            }
            RiskFiles.check(arguments);
            BookFile book = BookFile.survey(spark, arguments, arguments.operand(0), terminal::notice);
            if (arguments.has(SPLIT) && book.rows() > MOST_SPLIT_ROWS) {
                throw cannotSplit(arguments);
            }
            return write(session, arguments, storage, book, terminal);
        });
    }

    @Override
    public String name() {
        return "spark-book";
    }

    @Override
    public String summary() {
        return "Price a book on Apache Spark, into CSV parts. A file may be a path or a Hadoop URI, such as hdfs:///books/a.csv. For a value at risk, see spark-book var --help.";
    }

    @Override
    public List<String> examples() {
        return List.of("--master 'local[2]' docs/samples/book.csv results --greeks");
    }

    @Override
    public List<Flag> flags() {
        return Job.flags(Driver.MASTER, Driver.PARTS, SPLIT, Flag.RISK, Flag.RISK_TOTALS, Flag.GREEKS);
    }

    @Override
    public List<String> operands() {
        return List.of("IN.csv", "OUT_DIR");
    }

    /** What needs no file is refused before Spark starts, which takes seconds and may wait for a cluster. */
    private static void checkCounts(Arguments given) {
        // A split run does not read --parts.
        given.count(given.has(SPLIT) ? SPLIT : Driver.PARTS, 1, Driver.MOST_TASKS);
        if (given.has(SPLIT) && given.has(Flag.SCENARIOS)) {
            throw cannotSplit(given);
        }
    }

    private static InvalidInputException cannotSplit(Arguments arguments) {
        return InvalidInputException.of(
                "split",
                arguments.text(SPLIT),
                "it takes no scenarios and at most " + MOST_SPLIT_ROWS
                        + " rows; leave it out, and rows are spread instead");
    }

    private static int write(
            SparkSession session, Arguments arguments, ClusterStorage storage, BookFile book, Terminal terminal)
            throws IOException {
        Job job = book.job();
        String out = arguments.operand(1);
        var spark = JavaSparkContext.fromSparkContext(session.sparkContext());
        // A retried task may count twice, so only whether these are zero means anything.
        LongAccumulator failures = spark.sc().longAccumulator();
        LongAccumulator scalar = spark.sc().longAccumulator();
        JavaRDD<RowResult> priced = results(spark, arguments, storage, book);
        if (job.risks()) {
            // Kept, so that the trades are not priced again for their risks.
            priced = priced.map(Parcel::new)
                    .persist(StorageLevel.MEMORY_AND_DISK_SER())
                    .map(Parcel::open);
        }
        JavaRDD<Row> rows = priced.flatMap(row -> row.results().iterator()).map(cells -> {
            failures.add(ResultLayout.hasFailed(cells) ? 1 : 0);
            scalar.add(cells.get(cells.size() - 1).equals(Cell.of("scalar")) ? 1 : 0);
            return Frames.asText(cells);
        });
        session.createDataFrame(rows, Frames.schema(job.columns(), false))
                .write()
                .mode("append")
                .options(Map.of(
                        "header",
                        "true",
                        "escape",
                        "\"",
                        "ignoreLeadingWhiteSpace",
                        "false",
                        "ignoreTrailingWhiteSpace",
                        "false"))
                .csv(storage.qualified(out));
        // Spark does not notice if each executor has written to a disk of its own.
        long written = storage.list(out).stream()
                .filter(name -> name.startsWith("part-"))
                .count();
        if (written < priced.getNumPartitions()) {
            throw new FileException(
                    out,
                    "only " + written + " of " + priced.getNumPartitions()
                            + " parts arrived, as the executors do not share this"
                            + " folder; name one that all of them see, such as hdfs:///results");
        }
        if (job.risks()) {
            writeRisks(arguments, priced);
        }
        if (scalar.value() > 0 && job.kernel() != Kernel.SCALAR) {
            terminal.notice(
                    "an executor ran the scalar kernel, with the same results but slowly; see the kernel column");
        }
        if (failures.value() > 0) {
            terminal.notice("some rows have an error; see the error column");
        }
        return failures.value() > 0 ? SOME_FAILED : SUCCESS;
    }

    /** On the driver and in the book's order, so that the totals have the bits of {@code book}. */
    private static void writeRisks(Arguments arguments, JavaRDD<RowResult> priced) throws IOException {
        try (var files = new RiskFiles(arguments)) {
            Iterator<Parcel<RiskRow>> trades =
                    priced.map(row -> new Parcel<>(row.risks())).toLocalIterator();
            while (trades.hasNext()) {
                files.report().add(trades.next().open());
            }
            files.finish();
        }
    }

    private static JavaRDD<RowResult> results(
            JavaSparkContext spark, Arguments arguments, ClusterStorage storage, BookFile book) throws IOException {
        Job job = book.job();
        if (!arguments.has(SPLIT)) {
            return book.distribute(spark, storage, Driver.parts(spark, arguments, book))
                    .mapPartitions(job::priceAll);
        }
        int tasks = arguments.count(SPLIT, 1, Driver.MOST_TASKS);
        RowPricer pricer = job.rowPricer();
        List<Parcel<RowResult>> results = new ArrayList<>();
        BookFile.numbered(job.open(storage.open(job.book())))
                .forEachRemaining(row -> results.add(new Parcel<>(job.price(
                        pricer, row._2(), row._1(), trade -> SplitRun.price(spark, job, row._2(), trade, tasks)))));
        return spark.parallelize(results, 1).map(Parcel::open);
    }
}
