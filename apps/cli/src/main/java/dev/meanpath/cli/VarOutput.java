package dev.meanpath.cli;

import dev.meanpath.book.ValueAtRisk;
import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.book.risk.TailSearch;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Terminal;
import java.io.IOException;
import java.util.List;

/** What {@code var} prints and writes, on one machine or on Spark. Its flags are checked before the work. */
public final class VarOutput {
    private static final List<String> COLUMNS =
            List.of("value", "scenarios", "confidence", "var", "expected_shortfall");
    private static final List<String> TOTAL_COLUMNS = List.of("scenario", "change", "change_error");
    private static final double USUAL_CONFIDENCE = 0.99;
    private static final int MOST_WARNINGS = 10;

    private final Arguments arguments;
    private final Format format;
    private final double confidence;

    public VarOutput(Arguments arguments) throws IOException {
        this.arguments = arguments;
        arguments.required(Flag.SCENARIOS);
        format = arguments.choice(Flag.FORMAT, Format.CSV);
        confidence = confidence(arguments);
        RiskFiles.checked(arguments, Flag.TOTALS, TOTAL_COLUMNS);
    }

    public static double confidence(Arguments arguments) {
        return TailSearch.checkConfidence(
                arguments.has(Flag.CONFIDENCE) ? arguments.number(Flag.CONFIDENCE, true) : USUAL_CONFIDENCE);
    }

    public double confidence() {
        return confidence;
    }

    /** Returns the exit status. */
    public int write(ValueAtRisk risk, Terminal terminal) throws IOException {
        risk.warnings().stream().limit(MOST_WARNINGS).forEach(warning -> terminal.notice("trade " + warning));
        if (risk.warnings().size() > MOST_WARNINGS) {
            terminal.notice(risk.warnings().size() - MOST_WARNINGS + " more trades have warnings; book shows them all");
        }
        risk.failures().forEach(failure -> terminal.notice("trade " + failure));
        int failed = risk.failures().size();
        if (failed > 0) {
            terminal.notice(failed + (failed == 1 ? " trade has" : " trades have")
                    + " failed; no figure includes a trade that failed");
        }

        terminal.print(
                format,
                COLUMNS,
                List.of(List.of(
                        Cell.of(risk.value(), risk.valueError()),
                        Cell.count(risk.changes().size()),
                        Cell.of(confidence),
                        Cell.of(risk.loss(), risk.lossError()),
                        Cell.of(risk.expectedShortfall(), risk.lossError()))));
        if (arguments.has(Flag.TOTALS)) {
            List<List<Cell>> totals = risk.changes().entrySet().stream()
                    .map(total -> List.of(
                            Cell.of(total.getKey()),
                            Cell.of(total.getValue()),
                            Cell.of(risk.changeErrors().getOrDefault(total.getKey(), 0.0))))
                    .toList();
            arguments.storage().write(arguments.text(Flag.TOTALS), Format.CSV.text(TOTAL_COLUMNS, totals));
        }
        return failed > 0 ? Command.SOME_FAILED : Command.SUCCESS;
    }
}
