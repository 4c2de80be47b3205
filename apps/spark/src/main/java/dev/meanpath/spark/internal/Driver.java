package dev.meanpath.spark.internal;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The Spark session of one command. */
final class Driver {
    static final Flag MASTER = new Flag(
            "--master", "URL", "Spark's master, such as local[4] or spark://host:7077. Default: spark.master.");
    static final Flag PARTS = new Flag(
            "--parts",
            "N",
            "Tasks, and so any output files. Default: four for each core, and on a cluster at least 200.");
    static final int MOST_TASKS = 100_000;

    /** A command's work, which returns its exit status. The arguments' files are in the storage. */
    interface Work {
        int run(SparkSession session, ClusterStorage storage, Arguments arguments) throws IOException;
    }

    private Driver() {}

    static int run(Arguments given, Terminal terminal, Work work) {
        SparkConf settings = SparkSettings.of(given.text(MASTER));
        try (SparkSession session = SparkSession.builder().config(settings).getOrCreate()) {
            var storage = new ClusterStorage(session.sparkContext().hadoopConfiguration());
            return work.run(session, storage, given.in(storage));
        } catch (InvalidInputException | FileException e) {
            throw e;
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            terminal.notice("Spark failed: " + e.toString().lines().findFirst().orElse("")
                    + "; check the master and Spark's settings, and that every executor can reach OUT_DIR");
            return Command.WRONG_USAGE;
        }
    }

    static int parts(JavaSparkContext spark, Arguments arguments, BookFile book) {
        int usual = Math.min(SparkSettings.usualParts(spark.getConf(), spark.defaultParallelism()), MOST_TASKS);
        return (int) Math.max(Math.min(arguments.count(PARTS, usual, MOST_TASKS), book.rows()), 1);
    }
}
