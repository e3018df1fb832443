package dev.reftorture.probe;

import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.probe.cpu.Continuation;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when a thread is saved for the explorer's {@link Checkpoints}. */
public final class Pauses {
    /** The further a run has got, the further apart are its checkpoints. The next run fills in where it needs them. */
    private static final int SHARE_OF_THE_RUN = 8;

    private static final int BYTES_COPIED_FOR_AN_INSTRUCTION = 32;
    private static final int LARGEST_STACK = 1 << 17;

    /** Adds what the caller needs, to find its way back to the call that is running. */
    @FunctionalInterface
    public interface Saver {
        Checkpoints.State save(ProbedThread copy, Continuation rest);
    }

    private final ProbedThread thread;
    private final Checkpoints checkpoints;
    private @Nullable Saver saver;
    private long start = -1;

    /** How many calls into the code are running. A model that calls back has state of its own, on the JVM's stack. */
    int depth;

    Pauses(ProbedThread thread) {
        this.thread = thread;
        checkpoints = thread.machine.managed().checkpoints();
    }

    /** Makes one call of the thread, or resumes one, and saves the thread now and then while it runs. */
    public long during(LongSupplier call, Saver ofTheCaller) {
        if (start < 0) {
            start = thread.progress.instructions();
            schedule();
        }
        saver = ofTheCaller;
        try {
            return call.getAsLong();
        } finally {
            saver = null;
        }
    }

    void pauseAt(Continuation rest) {
        if (saver != null && depth == 1 && thread.stack.bytesGrown() <= LARGEST_STACK) {
            checkpoints.save(saver.save(thread.copy(), rest));
        }
        schedule();
    }

    private void schedule() {
        long done = thread.progress.instructions() - start;
        thread.progress.pauseAfter(Math.max(
                checkpoints.spacing(),
                Math.max(done / SHARE_OF_THE_RUN, thread.stack.bytesGrown() / BYTES_COPIED_FOR_AN_INSTRUCTION)));
    }
}
