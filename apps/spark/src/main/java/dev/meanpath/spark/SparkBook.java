package dev.meanpath.spark;

import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.cli.VarOutput;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Flag;
import dev.meanpath.spark.internal.Frames;
import dev.meanpath.spark.internal.Job;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Prices a Dataset of trades, with the bits of {@code meanpath book}. Executors need {@code --add-modules
 * jdk.incubator.vector} in {@code spark.executor.extraJavaOptions} to run the vector kernel. Thread-safe.
 */
public final class SparkBook {
    private SparkBook() {}

    /**
     * Returns one row for each trade and scenario, in order, with the usual result columns and then {@code kernel},
     * which says whether a simulating executor ran vector or scalar. A bad trade gets its {@code error} and spoils no
     * other. Pricing is lazy, but numbering the rows runs a job now, and so does a column that names histories or
     * calendars. The driver reads those files and sends them out. A timestamp counts as its date in the session's time zone.
     *
     * @param trades rows with a book's columns, as numbers, dates, text or arrays of these; null is a blank
     * @param flags those of {@code meanpath book}, such as {@code "--greeks"} or {@code "--method", "mc"}
     * @throws dev.meanpath.InvalidInputException if the flags, the columns or the scenarios cannot be used
     */
    public static Dataset<Row> price(Dataset<Row> trades, String... flags) {
        Job job = jobFor(trades, Arguments.parse(Job.flags(Flag.GREEKS), flags));
        JavaRDD<Row> results = numbered(trades)
                .mapPartitions(job::priceAll)
                .flatMap(row -> row.results().iterator())
                .map(Frames::typed);
        return trades.sparkSession().createDataFrame(results, Frames.schema(job.columns(), true));
    }

    /**
     * Returns the value at risk of the trades, with the bits of {@code meanpath var}. It runs its jobs now. The executors add up their own trades, so
     * only totals reach the driver.
     *
     * @param trades as for {@link #price}
     * @param flags those of {@code meanpath var} that say what to work out, such as {@code "--scenarios", file} and {@code "--confidence", "0.975"}
     * @throws dev.meanpath.InvalidInputException if the flags, the columns or the scenarios cannot be used
     */
    public static ValueAtRisk valueAtRisk(Dataset<Row> trades, String... flags) {
        Arguments arguments = Arguments.parse(Job.flags(Flag.CONFIDENCE), flags);
        double confidence = VarOutput.confidence(arguments);
        return jobFor(trades, arguments).valueAtRisk(numbered(trades), confidence);
    }

    private static Job jobFor(Dataset<Row> trades, Arguments arguments) {
        JavaRDD<Row> rows = Frames.withoutTimestamps(trades).javaRDD();
        return Job.forDataset(
                JavaSparkContext.fromSparkContext(rows.context()),
                List.of(trades.columns()),
                rows.map(row -> Frames.cellsOf(row, 0)),
                arguments);
    }

    private static JavaPairRDD<Long, TableRow> numbered(Dataset<Row> trades) {
        return Frames.withoutTimestamps(trades)
                .javaRDD()
                .zipWithIndex()
                .mapToPair(pair -> new scala.Tuple2<>(pair._2() + 1, Frames.cellsOf(pair._1(), pair._2() + 1)));
    }
}
