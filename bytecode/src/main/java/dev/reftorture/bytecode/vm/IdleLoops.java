package dev.reftorture.bytecode.vm;

import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** Watches what a loop does with data of its own, which the explorer cannot see. */
final class IdleLoops {
    private static final int ROUNDS_BETWEEN_SAMPLES = 512;
    private static final int LONGEST_CYCLE = 32;
    private static final int MOST_ROUNDS_OF_AN_ACTOR = 2_000_000;
    private static final int MOST_ROUNDS = 50_000_000;

    private record Sample(long frame, int instruction, int changes, LongBuffer slots) {}

    private final JavaThread thread;
    private int rounds;
    private int roundsWithEvents;
    private @Nullable Sample sample;
    private @Nullable Sample ofASpin;

    IdleLoops(JavaThread thread) {
        this.thread = thread;
    }

    void continueFrom(IdleLoops earlier) {
        rounds = earlier.rounds;
        roundsWithEvents = earlier.roundsWithEvents;
        sample = earlier.sample;
        ofASpin = earlier.ofASpin;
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
        } else if (rounds == 1 && thread.isActor() && !frame.method.owner.isJdk) {
            watchSpin(frame);
        }
        if (sample != null && sample.frame == frame.number && sample.equals(sampleOf(frame, frame.slots))) {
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

    /**
     * Only the explorer's trial of a spin goes round this often. It then cuts the spin short, as if each round were
     * alike.
     */
    private void watchSpin(Frame frame) {
        if (++roundsWithEvents == ROUNDS_BETWEEN_SAMPLES / 2) {
            ofASpin = sampleOf(frame, frame.slots.clone());
        } else if (ofASpin != null && ofASpin.equals(sampleOf(frame, frame.slots))) {
            ofASpin = null;
        } else if (ofASpin != null && roundsWithEvents == ROUNDS_BETWEEN_SAMPLES / 2 + LONGEST_CYCLE) {
            thread.caveat("spin", "Only two rounds in a row were explored of the spin that changes data of its own");
            ofASpin = null;
        }
    }

    private Sample sampleOf(Frame frame, long[] slots) {
        return new Sample(frame.number, frame.current, thread.ownChanges(), LongBuffer.wrap(slots, 0, frame.top));
    }
}
