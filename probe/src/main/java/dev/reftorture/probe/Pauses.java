package dev.reftorture.probe;

import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.probe.cpu.Continuation;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when a thread is saved for the explorer's {@link Checkpoints}. */
public final class Pauses {
    /** The further a run has got, the further apart are its checkpoints. The next run fills in where it needs them. */
    private static final int INSTRUCTIONS_FOR_ONE_SPACING = 512;

    /** So are those that take long to copy. */
    private static final int STACK_BYTES_FOR_ONE_SPACING = 2_048;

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
        long spacings =
                Math.max(done / INSTRUCTIONS_FOR_ONE_SPACING, thread.stack.bytesGrown() / STACK_BYTES_FOR_ONE_SPACING);
        thread.progress.pauseAfter(checkpoints.spacing() * Math.max(1, spacings));
    }
}
