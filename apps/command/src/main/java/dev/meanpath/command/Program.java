package dev.meanpath.command;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import dev.meanpath.book.trade.Column;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToIntFunction;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs its command, and turns every failure into a message and an exit status. */
public final class Program {
    /** As a shell reports a process ended by a closed pipe or an interrupt. */
    private static final int OUTPUT_CLOSED = 141;

    private static final int INTERRUPTED = 130;

    private Program() {}

    /** Runs on the process's own streams, and exits. */
    public static void launch(ToIntFunction<Terminal> program) {
        // Picocli would load converters for dates and SQL types, and every value here is text.
        System.setProperty("picocli.converters.excludes", "java.*");
        var terminal = new Terminal(
                System.in,
                new BufferedWriter(new OutputStreamWriter(
                        new StandardOutput(new FileOutputStream(FileDescriptor.out), Path.of("/dev/stdout")),
                        StandardCharsets.UTF_8)),
                new OutputStreamWriter(System.err, StandardCharsets.UTF_8),
                // Java cannot tell whether standard error is a terminal, so the launcher does.
                Boolean.getBoolean("meanpath.interactive"));
        var finished = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!finished.get()) {
                stopPromptly(terminal);
            }
        }));
        int status = program.applyAsInt(terminal);
        finished.set(true);
        System.exit(status);
    }

    /** Runs one command; {@code invocation} is how the user calls it. */
    public static int run(String invocation, Command command, String[] words, Terminal terminal) {
        try {
            if (words.length == 0
                    && command.flags().contains(Flag.of(Column.TYPE))
                    && command.operands().isEmpty()) {
                terminal.err()
                        .append(command.summary() + " For example:\n\n  " + invocation + " "
                                + command.examples().get(0) + "\n\nSee " + invocation + " --help for every flag.\n")
                        .flush();
                return Command.WRONG_USAGE;
            }
            ParseResult parsed = commandLine(invocation, command, false).parseArgs(words);
            if (parsed.isUsageHelpRequested()) {
                return print(
                        commandLine(invocation, command, true).getUsageMessage(CommandLine.Help.Ansi.OFF), terminal);
            }
            if (parsed.isVersionHelpRequested()) {
                return print(version() + "\n", terminal);
            }
            return command.run(new Arguments(parsed, terminal), terminal);
        } catch (CommandLine.UnmatchedArgumentException e) {
            List<String> near = e.getSuggestions();
            String hint = e.isUnknownOption()
                    ? (near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?")
                    : "; put a list in quotes.";
            return refuse(e.getMessage() + (hint.isEmpty() ? "." : hint) + " See " + invocation + " --help", terminal);
        } catch (CommandLine.ParameterException e) {
            return refuse(e.getMessage() + ". See " + invocation + " --help", terminal);
        } catch (InvalidInputException | FileException e) {
            return refuse(String.valueOf(e.getMessage()), terminal);
        } catch (IOException | UncheckedIOException e) {
            return outputFailed(e, terminal);
        } catch (InterruptedException | CancellationException e) {
            return INTERRUPTED;
        } catch (OutOfMemoryError e) {
            return refuse("out of memory; raise the limit with JAVA_OPTS=-Xmx4g, or use fewer threads", terminal);
        } catch (RuntimeException e) {
            return refuse("internal error (" + e + "); please report it, with the command", terminal);
        }
    }

    public static String version() {
        return "meanpath "
                + Objects.requireNonNullElse(Program.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    public static int print(String text, Terminal terminal) {
        try {
            terminal.out().write(text);
            terminal.out().flush();
            return Command.SUCCESS;
        } catch (IOException e) {
            return outputFailed(e, terminal);
        }
    }

    public static int refuse(String message, Terminal terminal) {
        terminal.notice(message);
        return Command.WRONG_USAGE;
    }

    private static int outputFailed(Exception e, Terminal terminal) {
        Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
        return cause instanceof StandardOutput.ClosedException
                ? OUTPUT_CLOSED
                : refuse(
                        "cannot write the results (" + (cause == null ? e : cause).getMessage()
                                + "); check the disk and the path",
                        terminal);
    }

    /** A reader that has stalled holds the terminal's lock, and must not keep the process alive. */
    private static void stopPromptly(Terminal terminal) {
        var stopper = new Thread(terminal::stop);
        stopper.start();
        try {
            stopper.join(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static CommandLine commandLine(String invocation, Command command, boolean forHelp) {
        CommandSpec spec = CommandSpec.create().name(invocation);
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        spec.usageMessage()
                .description(command.summary())
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(110)
                .longOptionsMaxWidth(32)
                .footerHeading("%nExamples:%n")
                .footer(command.examples().stream()
                        .map(example -> "  " + invocation + " " + example.replace("%", "%%"))
                        .toArray(String[]::new));
        for (int i = 0; i < command.operands().size(); i++) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index(Integer.toString(i))
                    .paramLabel(command.operands().get(i))
                    .required(true)
                    .arity("1")
                    .type(String.class)
                    .build());
        }
        if (forHelp) {
            FlagGroups.addTo(spec, command.flags());
        } else {
            command.flags().forEach(flag -> spec.addOption(flag.spec()));
        }
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        return new CommandLine(spec).setSeparator("=");
    }
}
