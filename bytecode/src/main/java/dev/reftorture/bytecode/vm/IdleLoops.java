package dev.reftorture.bytecode.vm;

import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** Watches loops that give the machine no event, since the explorer can see neither that they spin nor how long they take. */
final class IdleLoops {
    private static final int ROUNDS_BETWEEN_SAMPLES = 512;
    private static final int MOST_ROUNDS_OF_AN_ACTOR = 2_000_000;
    private static final int MOST_ROUNDS = 50_000_000;

    private record Sample(Frame frame, int instruction, int changes, LongBuffer slots) {}

    private final JavaThread thread;
    private int rounds;
    private @Nullable Sample sample;

    IdleLoops(JavaThread thread) {
        this.thread = thread;
    }

    void sawEvent() {
        rounds = 0;
        sample = null;
    }

    void wentRound(Frame frame) {
        if (++rounds > MOST_ROUNDS) {
            throw thread.cannotSee("the end of a loop that has gone round " + MOST_ROUNDS + " times");
        } else if (thread.number == JavaThread.LASTING) {
            return;
        }
        if (sample != null && sample.frame.equals(frame) && sample.equals(sampleOf(frame, frame.slots))) {
            // Nothing has changed, so nothing will. Events let the explorer find that out in its usual way.
            while (true) {
                thread.parking.idle();
            }
        } else if (thread.isActor() && rounds > MOST_ROUNDS_OF_AN_ACTOR) {
            thread.machine()
                    .managed()
                    .giveUp("A loop at " + thread.site().source().place() + " went round " + MOST_ROUNDS_OF_AN_ACTOR
                            + " times on data of its own.");
        } else if (rounds % ROUNDS_BETWEEN_SAMPLES == 0) {
            sample = sampleOf(frame, frame.slots.clone());
        }
    }

    private Sample sampleOf(Frame frame, long[] slots) {
        return new Sample(frame, frame.current, thread.vm.heap.changes(), LongBuffer.wrap(slots, 0, frame.top));
    }
}
