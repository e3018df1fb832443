package dev.reftorture.probe.compile;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.stream.Stream;

/** Has the kernel kill a child when the thread that started it ends, by way of util-linux. */
public final class DeathSignal {
    /** The words to put before the child's command. There are none where setpriv is missing or too old. */
    public static final List<String> PREFIX = ifItWorks(List.of("setpriv", "--pdeathsig", "KILL", "--"));

    private DeathSignal() {}

    private static List<String> ifItWorks(List<String> prefix) {
        try {
            Process trial = new ProcessBuilder(
                            Stream.concat(prefix.stream(), Stream.of("true")).toList())
                    .redirectError(Redirect.DISCARD)
                    .start();
            // Not onExit, which needs the common pool, whose only thread may be waiting for this class.
            return trial.waitFor() == 0 ? prefix : List.of();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        } catch (IOException missing) {
            return List.of();
        }
    }
}
