package dev.meanpath.command;

import java.io.IOException;
import java.util.List;

/** One of the program's commands. */
public interface Command {
    int SUCCESS = 0;
    int SOME_FAILED = 1;
    int WRONG_USAGE = 2;

    String name();

    String summary();

    /** The arguments of each example in the help. */
    List<String> examples();

    List<Flag> flags();

    /** The arguments that are no flags, as the help names them. */
    default List<String> operands() {
        return List.of();
    }

    /** Returns the exit status. */
    int run(Arguments arguments, Terminal terminal) throws IOException, InterruptedException;
}
