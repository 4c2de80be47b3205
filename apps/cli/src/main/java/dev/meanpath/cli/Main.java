package dev.meanpath.cli;

import dev.meanpath.command.Command;
import dev.meanpath.command.Program;
import dev.meanpath.command.Terminal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The {@code meanpath} command. */
public final class Main {
    private static final List<Command> COMMANDS = List.of(
            new PriceCommand(),
            new BookCommand(),
            new ScenariosCommand(),
            new VarCommand(),
            new CompareCommand(),
            new ImpliedVolCommand(),
            new SurfaceCommand(),
            new CalibrateCommand(),
            new ReportCommand(),
            new VolCommand(),
            new HedgeCommand(),
            new InfoCommand());

    private Main() {}

    public static void main(String[] words) {
        Program.launch(terminal -> run(words, terminal));
    }

    /** Returns the exit status. */
    public static int run(String[] words, Terminal terminal) {
        if (words.length == 0) {
            terminal.err().append(help()).flush();
            return Command.WRONG_USAGE;
        }
        for (Command command : COMMANDS) {
            if (command.name().equals(words[0])) {
                return Program.run(
                        "meanpath " + command.name(), command, Arrays.copyOfRange(words, 1, words.length), terminal);
            }
        }
        return switch (words[0]) {
            case "--help", "-h", "help" -> Program.print(help(), terminal);
            case "--version", "-V" -> Program.print(Program.version() + "\n", terminal);
            default ->
                Program.refuse(
                        "command is '" + words[0] + "': give one of "
                                + COMMANDS.stream().map(Command::name).collect(Collectors.joining(", ")),
                        terminal);
        };
    }

    private static String help() {
        var help = new StringBuilder("Usage: meanpath COMMAND [OPTIONS]\nPrices Asian options.\n\nCommands:\n");
        COMMANDS.forEach(
                command -> help.append(String.format(Locale.ROOT, "  %-13s%s", command.name(), command.summary()))
                        .append('\n'));
        help.append("\nExamples:\n");
        COMMANDS.stream()
                .limit(2)
                .forEach(command -> help.append("  meanpath " + command.name() + " "
                        + command.examples().get(0) + "\n"));
        return help + "\nSee meanpath COMMAND --help for a command's options, and meanpath --version for the version.\n"
                + "Exit status: 0 all priced; 1 some rows failed; 2 wrong usage or an unreadable file.\n";
    }
}
