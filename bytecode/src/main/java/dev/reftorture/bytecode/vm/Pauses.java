package dev.reftorture.bytecode.vm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Checkpoints;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Saves a thread for the explorer's {@link Checkpoints}, and takes it up again. Only calls from bytecode straight to
 * bytecode can be rebuilt, since an intrinsic has state of its own on the JVM's stack.
 */
public final class Pauses {
    /** A bytecode is less work than a machine's instruction with its hook, and a copy is more. */
    private static final int BYTECODES_FOR_AN_INSTRUCTION = 4;

    /** The further a run has got, the further apart are its checkpoints. The next run fills in where it needs them. */
    private static final int SHARE_OF_THE_RUN = 8;

    private record Saved(JavaThread thread, Runnable redoWrites) implements Checkpoints.State {}

    private final JavaThread thread;
    private Checkpoints checkpoints = Checkpoints.NONE;
    private long steps;
    private long nextPause = Checkpoints.NEVER;

    /** The method that is being called, where the caller will do nothing but take its result. */
    @Nullable
    JavaMethod calledDirectly;

    Pauses(JavaThread thread) {
        this.thread = thread;
    }

    /** Makes the virtual call that is an actor's whole work, or what the machine says is left of it. */
    public long invoke(JavaMethod method, long... arguments) {
        checkpoints = thread.machine().managed().checkpoints();
        if (checkpoints.start() instanceof Saved saved) {
            saved.redoWrites.run();
            thread.continueFrom(saved.thread);
            schedule();
            return resume();
        }
        schedule();
        calledDirectly = thread.object(arguments[0]).type.select(method);
        return calledDirectly.call(thread, arguments);
    }

    /** Comes before each instruction. */
    void step(Frame frame) {
        if (++steps >= nextPause && frame.canBeResumed && frame.equals(thread.frame)) {
            checkpoints.save(new Saved(thread.copy(), thread.vm.heap.saveSince(thread.firstChange)));
            schedule();
        }
    }

    private long resume() {
        Deque<Frame> frames = new ArrayDeque<>();
        for (Frame frame = requireNonNull(thread.frame); frame != null; frame = frame.caller) {
            frames.push(frame);
        }
        return Code.resume(frames);
    }

    private void schedule() {
        long least = checkpoints.spacing() * BYTECODES_FOR_AN_INSTRUCTION;

        nextPause = steps + Math.max(least, Math.max(steps / SHARE_OF_THE_RUN, thread.ownChanges()));
    }
}
