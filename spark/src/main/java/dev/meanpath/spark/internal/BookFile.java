package dev.meanpath.spark.internal;

import dev.meanpath.book.csv.FileOptions;
import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * A book as numbered rows. Spark's own CSV reader would lose what ours knows about encodings, titles and delimiters, so
 * one task streams the file and Spark shuffles its rows into ranges.
 *
 * @param path where every executor finds the file
 * @param rows how many it has
 */
record BookFile(String path, long rows) implements Serializable {
    static TableReader open(String path, FileOptions options, Set<Column> columns) {
        return Header.open(path, NamedFiles.open(path), options, columns);
    }

    /** The rows in order, closing the table after the last. */
    static Iterator<Tuple2<Long, TableRow>> numbered(TableReader table) {
        var count = new AtomicLong();
        Supplier<Optional<TableRow>> next = () -> {
            TableRow row = table.next();
            if (row == null) {
                table.close();
            }
            return Optional.ofNullable(row);
        };
        return Stream.generate(next)
                .takeWhile(Optional::isPresent)
                .map(row -> new Tuple2<>(count.incrementAndGet(), row.orElseThrow()))
                .iterator();
    }

    JavaPairRDD<Long, TableRow> distribute(JavaSparkContext spark, Job job, int parts) {
        return spark.parallelize(List.of(path), 1)
                .flatMapToPair(name -> numbered(job.open(name)))
                .repartitionAndSortWithinPartitions(new Ranges(rows, parts));
    }

    private static final class Ranges extends Partitioner {
        private static final long serialVersionUID = 1;

        private final long rows;
        private final int parts;

        Ranges(long rows, int parts) {
            this.rows = rows;
            this.parts = parts;
        }

        @Override
        public int numPartitions() {
            return parts;
        }

        @Override
        public int getPartition(Object number) {
            return (int) (((Long) number - 1) * parts / rows);
        }
    }
}
