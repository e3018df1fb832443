package dev.reftorture.harness.witness;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.search.Options;
import java.util.List;

/** One scenario on one piece of code: what the explorer can fail, and a witness can name. */
public interface Target {
    String scenario();

    /** The code's name in a failure's first line. */
    String label();

    Origin origin();

    Forms forms(Model model);

    Options options();

    /** What {@code replay} needs beside the witness in order to find the code. */
    default List<String> replayOptions() {
        return List.of();
    }

    /** The lines between a failure's trace and its replay command. */
    List<String> advice(Model failedUnder);
}
