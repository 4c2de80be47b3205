package dev.meanpath.book.output;

import dev.meanpath.book.TradeResult;
import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Writes trades' results as rows, and their risks, as they come. */
public final class ResultPrinter implements Consumer<TradeResult>, Flushable {
    private final ResultLayout layout;
    private final ResultWriter out;
    private final RiskReport risks;
    private long failures;

    public ResultPrinter(ResultLayout layout, ResultWriter out, RiskReport risks) {
        this.layout = layout;
        this.out = out;
        this.risks = risks;
    }

    /** The rows so far that are errors. */
    public long failures() {
        return failures;
    }

    @Override
    public void accept(TradeResult trade) {
        try {
            risks.add(RiskRow.of(trade));
            for (List<Cell> row : layout.rows(trade)) {
                out.write(row);
                failures += ResultLayout.hasFailed(row) ? 1 : 0;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }
}
