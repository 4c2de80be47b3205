package dev.meanpath.spark.internal;

import dev.meanpath.book.csv.TableReader;
import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.trade.Column;
import dev.meanpath.book.trade.Header;
import dev.meanpath.book.trade.NoteRows;
import dev.meanpath.command.Arguments;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * A book as numbered rows. Spark's own CSV reader would lose what ours knows about encodings, titles and delimiters, so
 * one task streams the file and Spark shuffles its rows into ranges.
 *
 * @param job what its header and the flags say
 * @param rows how many it has
 */
record BookFile(Job job, long rows) {
    /** Reads the book once on the driver, to count its rows and find the files that they name. */
    static BookFile survey(JavaSparkContext spark, Arguments arguments, String name, Consumer<String> notices) {
        try (var table = arguments.openBook(name, arguments.storage().open(name))) {
            Header header = arguments.header(name, table.header(), table.dialect());
            table.skip(new NoteRows(name, header, arguments.columns().keySet(), notices));
            Map<Column, Set<String>> names = new EnumMap<>(Column.class);
            long rows = 0;
            for (TableRow row = table.next(); row != null; row = table.next(), rows++) {
                for (Column column : Job.NAMING) {
                    Set<String> seen = names.computeIfAbsent(column, unused -> new HashSet<>());
                    if (seen.size() < Shipment.MOST_NAMES + 2) {
                        seen.add(row.cell(header.positions().getOrDefault(column, -1)));
                    }
                }
            }
            return new BookFile(Job.of(spark, header, arguments, name, names), rows);
        }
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

    /** A book on the driver's own disk is sent to the task that reads it, unless it is too large for that. */
    JavaPairRDD<Long, TableRow> distribute(JavaSparkContext spark, ClusterStorage storage, int parts)
            throws IOException {
        Job reader = job;
        JavaRDD<Integer> once = spark.parallelize(List.of(1), 1);
        JavaPairRDD<Long, TableRow> numbered;
        if (storage.isOnDisk(job.book()) && !spark.isLocal() && storage.size(job.book()) <= Shipment.MOST_BYTES) {
            try (InputStream in = storage.open(job.book())) {
                Broadcast<byte[]> bytes = spark.broadcast(in.readAllBytes());
                numbered = once.flatMapToPair(unused -> numbered(reader.open(new ByteArrayInputStream(bytes.value()))));
            }
        } else {
            String name = storage.isLocal(job.book()) ? new File(job.book()).getAbsolutePath() : job.book();
            numbered = once.flatMapToPair(unused -> numbered(reader.open(storage.open(name))));
        }
        return numbered.mapValues(Parcel::new)
                .repartitionAndSortWithinPartitions(new Ranges(rows, parts))
                .mapValues(Parcel::open);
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
