package dev.reftorture.explorer.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program with a {@code main}, which is its one actor and starts the others through {@link Threads}. Set-up is the
 * start of that thread. There is no final phase: an outcome is what the threads have printed.
 */
public interface WholeProgram extends Program {
    /** The outcome of an execution that prints nothing. */
    String NO_OUTPUT = "no output";

    /** Stands for the outcomes that are too many to list. */
    String OTHER_OUTPUTS = "other outputs";

    /** Stands between the lines of an outcome. */
    String LINE_BREAK = " / ";

    /** With {@code main}'s. */
    int mostThreads();

    /** The thread whose stack has this address, or -1. */
    int ownerOfStack(long address);

    /** As large for each thread, and laid out alike. */
    Range threadLocalsOf(int thread);

    /** The name of a variable that lies this far below the top of a function's frame. */
    @Nullable
    String nameInFrame(long function, long depth, int size);

    @Override
    default List<String> actors() {
        return List.of("main");
    }

    static String outcomeOf(List<String> lines) {
        return lines.isEmpty() ? NO_OUTPUT : String.join(LINE_BREAK, lines);
    }
}
