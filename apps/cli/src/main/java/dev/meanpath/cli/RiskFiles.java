package dev.meanpath.cli;

import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.OutputFile;
import dev.meanpath.book.csv.Storage;
import dev.meanpath.book.output.RiskReport;
import dev.meanpath.book.output.RiskRow;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Flag;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The files that {@code --risk} and {@code --risk-totals} name. Where neither is given, it writes nothing. Until it is finished, the old files stay. */
public final class RiskFiles implements AutoCloseable {
    private final List<OutputFile> files = new ArrayList<>();
    private final RiskReport report;

    public RiskFiles(Arguments arguments) throws IOException {
        check(arguments);
        try {
            report = new RiskReport(open(arguments, Flag.RISK), open(arguments, Flag.RISK_TOTALS));
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Refuses a name that cannot be written, or that would overwrite anything but an earlier run's risks. */
    public static void check(Arguments arguments) throws IOException {
        if (!arguments.wantsRisks()) {
            return;
        }
        String byTrade = checked(arguments, Flag.RISK, RiskReport.COLUMNS);
        String byInstrument = checked(arguments, Flag.RISK_TOTALS, RiskReport.TOTAL_COLUMNS);
        if (arguments.has(Flag.RISK) && byTrade.equals(byInstrument)) {
            throw Numbers.invalid("risk-totals", arguments.text(Flag.RISK_TOTALS), "--risk names it too; give another");
        }
    }

    public RiskReport report() {
        return report;
    }

    /** Writes one trade's risks, and ends. */
    static void write(Arguments arguments, RiskRow risks) throws IOException {
        try (var files = new RiskFiles(arguments)) {
            files.report.add(risks);
            files.finish();
        }
    }

    /** Writes the totals, and puts the files in place. Neither is replaced unless both are whole. */
    public void finish() throws IOException {
        report.finish();
        for (OutputFile file : files) {
            file.store();
        }
        for (OutputFile file : files) {
            file.publish();
        }
    }

    @Override
    public void close() throws IOException {
        for (OutputFile file : files) {
            file.close();
        }
    }

    /** Refuses a name that cannot be written, or a file that has other columns. Returns the name in one spelling. */
    static String checked(Arguments arguments, Flag flag, List<String> columns) throws IOException {
        if (!arguments.has(flag)) {
            return "";
        }
        String name = arguments.required(flag);
        Storage storage = arguments.storage();
        File file = new File(name).getAbsoluteFile();
        boolean local = storage.isLocal(name);
        if (local
                && (name.equals("-")
                        || file.isDirectory()
                        || !file.getParentFile().isDirectory())) {
            throw Numbers.invalid(flag.field(), name, "give a file name in a folder that exists");
        }
        String header = String.join(",", columns);
        if (local ? file.isFile() : storage.exists(name)) {
            try (InputStream in = storage.open(name)) {
                String start = new String(in.readNBytes(header.length()), StandardCharsets.UTF_8);
                if (!start.isEmpty() && !start.equals(header)) {
                    throw Numbers.invalid(flag.field(), name, "that file holds something else; give a new name");
                }
            }
        }
        return local ? file.getCanonicalPath() : name;
    }

    private Writer open(Arguments arguments, Flag flag) {
        if (!arguments.has(flag)) {
            return Writer.nullWriter();
        }
        OutputFile file = arguments.storage().create(arguments.text(flag));
        files.add(file);
        return new BufferedWriter(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
    }
}
