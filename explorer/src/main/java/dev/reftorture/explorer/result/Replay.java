package dev.reftorture.explorer.result;

/** What came of running a schedule on today's code. */
public sealed interface Replay {
    /** The code follows the schedule into a defect. */
    record Reproduced(Failure failure) implements Replay {}

    /** The code no longer follows the schedule, or follows it with no defect. The reason is a whole sentence. */
    record Diverged(String reason) implements Replay {}
}
