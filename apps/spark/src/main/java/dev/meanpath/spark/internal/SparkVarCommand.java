package dev.meanpath.spark.internal;

import dev.meanpath.cli.VarOutput;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** {@code scripts/spark-book var}. */
final class SparkVarCommand implements Command {
    @Override
    public String name() {
        return "var";
    }

    @Override
    public String summary() {
        return "Give a book's value at risk on Apache Spark, with the bits of meanpath var.";
    }

    @Override
    public List<String> examples() {
        return List.of("--master 'local[2]' docs/samples/book.csv --scenarios docs/samples/scenarios.csv");
    }

    @Override
    public List<Flag> flags() {
        return Job.flags(Driver.MASTER, Driver.PARTS, Flag.CONFIDENCE, Flag.TOTALS, Flag.FORMAT);
    }

    @Override
    public List<String> operands() {
        return List.of("BOOK");
    }

    @Override
    public int run(Arguments given, Terminal terminal) {
        // What needs no file is refused before Spark starts.
        given.count(Driver.PARTS, 1, Driver.MOST_TASKS);
        given.required(Flag.SCENARIOS);
        double confidence = VarOutput.confidence(given);
        return Driver.run(given, terminal, (session, storage, arguments) -> {
            var spark = JavaSparkContext.fromSparkContext(session.sparkContext());
            var output = new VarOutput(arguments);
            BookFile book = BookFile.survey(spark, arguments, arguments.operand(0), terminal::notice);
            var rows = book.distribute(spark, storage, Driver.parts(spark, arguments, book));
            return output.write(book.job().valueAtRisk(rows, confidence), terminal);
        });
    }
}
