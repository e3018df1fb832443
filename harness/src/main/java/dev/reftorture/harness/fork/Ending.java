package dev.reftorture.harness.fork;

import java.time.Duration;
import java.util.List;

/** How a fork ended. */
public sealed interface Ending {
    /** One sentence, for a cell's reason. */
    String sentence();

    /** Whether the process's own code faulted or aborted, as against being killed or running out of memory. */
    default boolean isNativeCrash() {
        return false;
    }

    /** The job returned. */
    record Finished() implements Ending {
        @Override
        public String sentence() {
            return "The fork ended without a result.";
        }
    }

    /** The process ended before the job returned, whatever its exit code. */
    record Crashed(int exitCode, List<String> output) implements Ending {
        static final String START_OF_A_REPORT = "# (A fatal error has been detected|There is insufficient memory).*";

        private static final int SIGNALLED = 128;
        private static final int LONGEST_QUOTE = 300;

        /** What every JVM prints whose environment has options for it. */
        private static final String OPTIONS_NOTICE = "(NOTE: )?Picked up \\w+: .*";

        private static final int MOST_LINES = 12;

        /** SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE and SIGSEGV. */
        private static final List<Integer> FAULTS = List.of(4, 5, 6, 7, 8, 11);

        /** The JVM handles most faults itself, and its report names the signal and any other process that sent it. */
        @Override
        public boolean isNativeCrash() {
            if (output.stream().anyMatch(line -> line.matches("#\\s+SIG[A-Z]+ .*"))) {
                return output.stream().noneMatch(line -> line.matches("siginfo:.*si_pid: \\d+,.*"));
            }
            return FAULTS.contains(exitCode - SIGNALLED)
                    && output.stream().noneMatch(line -> line.matches(START_OF_A_REPORT));
        }

        /** The stack in the JVM's report, down to where the harness called the code. */
        public List<String> frames() {
            return output.stream()
                    .dropWhile(line -> !line.startsWith("Native frames:"))
                    .skip(1)
                    .takeWhile(line -> line.matches("[CJjVvA] .*")
                            && !line.matches(".* dev\\.reftorture\\.(harness|subjects)\\..*"))
                    .filter(line -> !line.matches("v .*|.* java\\.lang\\.invoke\\..*"))
                    .map(line -> line.substring(1).strip())
                    .limit(MOST_LINES)
                    .toList();
        }

        /** The start of what it printed since its last result, such as the message of an assertion. */
        public List<String> lastWords() {
            return output.stream()
                    .filter(line -> !line.matches(OPTIONS_NOTICE))
                    .limit(MOST_LINES)
                    .toList();
        }

        @Override
        public String sentence() {
            String how = exitCode > SIGNALLED
                    ? "The fork was killed by signal " + (exitCode - SIGNALLED)
                    : "The fork ended early with exit code " + exitCode;
            return output.stream()
                    .filter(line -> line.matches(".*(SIG[A-Z]{3,}|fatal:|Error|Exception).*"))
                    // It has no message. Its cause, further down, has.
                    .filter(line -> !line.endsWith(ExceptionInInitializerError.class.getName()))
                    .findFirst()
                    .or(() -> output.stream()
                            .filter(line -> !line.isBlank() && !line.matches(OPTIONS_NOTICE))
                            .reduce((_, later) -> later))
                    .map(line -> how + ": "
                            + line.substring(0, Math.min(line.length(), LONGEST_QUOTE))
                                    .replaceFirst("^([# ]+|Caused by: )", ""))
                    .orElse(how + ".");
        }
    }

    /**
     * No result came in time, and the process was killed.
     *
     * @param starved whether it was stopped or waiting for a CPU most of that time, which is no fault of its job
     */
    record Hung(Duration waited, boolean starved) implements Ending {
        @Override
        public String sentence() {
            return "The fork gave no result for " + waited.toSeconds() + " s and was killed."
                    + (starved ? " It was stopped, or the machine is too busy." : "");
        }
    }
}
