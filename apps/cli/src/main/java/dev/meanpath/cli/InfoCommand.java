package dev.meanpath.cli;

import dev.meanpath.book.output.Cell;
import dev.meanpath.book.output.Format;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Program;
import dev.meanpath.command.Terminal;
import dev.meanpath.pricing.KernelInfo;
import dev.meanpath.result.Kernel;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Which kernel runs, and why. */
final class InfoCommand implements Command {
    static String name(Kernel kernel) {
        return kernel.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String name() {
        return "info";
    }

    @Override
    public String summary() {
        return "Show the kernel in use, its lanes, and why.";
    }

    @Override
    public List<String> examples() {
        return List.of("--format json");
    }

    @Override
    public List<Flag> flags() {
        return List.of(Flag.FORMAT, Flag.KERNEL, Flag.THREADS);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        // This refuses a vector kernel that cannot run.
        arguments.pricer();
        KernelInfo info = KernelInfo.detect();
        boolean forced = arguments.choice(Flag.KERNEL, Kernel.AUTO) == Kernel.SCALAR;
        List<Cell> row = List.of(
                Cell.of(name(forced ? Kernel.SCALAR : info.kernel())),
                Cell.count(forced ? 1 : info.lanes()),
                Cell.of(forced ? "it was asked for with --kernel" : info.reason()),
                Cell.count(arguments.threads()),
                Cell.of(Runtime.version().toString()),
                Cell.of(Program.version()));
        terminal.print(
                arguments.choice(Flag.FORMAT, Format.TABLE),
                List.of("kernel", "lanes", "reason", "threads", "java", "version"),
                List.of(row));
        return SUCCESS;
    }
}
