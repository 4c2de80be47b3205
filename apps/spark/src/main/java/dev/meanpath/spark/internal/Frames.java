package dev.meanpath.spark.internal;

import dev.meanpath.book.csv.TableRow;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.CsvResults;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Between Spark's rows and a book's cells. */
public final class Frames {
    private static final Set<String> TEXT = Set.of("id", "method", "warning", "error", "scenario", "kernel");

    private Frames() {}

    /**
     * Has Spark turn timestamps into text and dates, in the session's time zone. Read from a row, they would be in the JVM's,
     * which can be another day.
     */
    public static Dataset<Row> withoutTimestamps(Dataset<Row> trades) {
        StructField[] fields = trades.schema().fields();
        // The user's names may repeat, or have dots.
        Dataset<Row> numbered = trades.toDF(
                IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new));
        return numbered.selectExpr(IntStream.range(0, fields.length)
                .mapToObj(i -> {
                    String type = fields[i].dataType().simpleString();
                    String target = type.startsWith("timestamp")
                            ? "string"
                            : type.startsWith("array<timestamp") ? "array<date>" : "";
                    return target.isEmpty() ? "c" + i : "cast(c" + i + " as " + target + ")";
                })
                .toArray(String[]::new));
    }

    public static TableRow cellsOf(Row row, long number) {
        return new TableRow(
                number,
                IntStream.range(0, row.size())
                        .mapToObj(i -> text(row, i).strip())
                        .toList(),
                "");
    }

    public static StructType schema(List<String> columns, boolean typed) {
        var schema = new StructType();
        for (String column : columns) {
            DataType number = column.equals("paths") ? DataTypes.LongType : DataTypes.DoubleType;
            schema = schema.add(column, typed && !TEXT.contains(column) ? number : DataTypes.StringType);
        }
        return schema;
    }

    public static Row typed(List<Cell> cells) {
        return RowFactory.create(cells.stream().map(Frames::value).toArray());
    }

    /** Each cell as the command line's CSV has it. Spark quotes only for commas, so even an id gets an apostrophe before a formula inside it. */
    static Row asText(List<Cell> cells) {
        return RowFactory.create(cells.stream()
                .map(cell -> Cell.isBlank(cell) ? null : CsvResults.text(cell))
                .toArray());
    }

    private static @Nullable Object value(Cell cell) {
        if (cell instanceof Cell.Text words) {
            return words.text().isEmpty() ? null : words.text();
        }
        return cell instanceof Cell.Figure figure ? (Object) figure.value() : (Object) ((Cell.Count) cell).count();
    }

    private static String text(Row row, int index) {
        if (row.get(index) instanceof scala.collection.Seq<?>) {
            return row.getList(index).stream().map(String::valueOf).collect(Collectors.joining(" "));
        }
        return Objects.toString(row.get(index), "");
    }
}
