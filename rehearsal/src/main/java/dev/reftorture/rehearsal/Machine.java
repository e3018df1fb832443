package dev.reftorture.rehearsal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Where a job's steps run. Paths in strings are as the steps see them. */
interface Machine {
    String HOME = "/home/runner";
    String WORKSPACE = HOME + "/work/reftorture";
    String TEMP = HOME + "/work/_temp";

    /** What {@code setup-java} would install. */
    String javaHome();

    /** The repository that {@code checkout} clones. */
    String origin();

    /** GitHub's variables, as the jobs on this machine get them. */
    Map<String, String> variables();

    /** Where this host finds a path of the machine's. A relative one starts at the workspace. */
    Path outside(String path);

    /** Runs a script with {@code bash -e}, adds its output to the log, and returns its exit code. */
    int run(String script, Map<String, String> environment, boolean mayPush, Path log)
            throws IOException, InterruptedException;
}
