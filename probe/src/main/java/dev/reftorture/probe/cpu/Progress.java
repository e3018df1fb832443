package dev.reftorture.probe.cpu;

import java.util.Arrays;

/** Watches a thread that runs for long with no event, which the explorer cannot tell from one that is about to have one. */
public final class Progress {
    /** After this many steps, a loop may be waiting for a word that no thread has been seen to write. */
    private static final long SUSPECT = 1 << 17;

    private static final long FIRST_LOOK = 2 * SUSPECT;

    private final Guest guest;
    private long steps;
    private long earlierSteps;
    private long nextPause = Long.MAX_VALUE;
    private long earlierPc;
    private long[] earlierRegisters = {};
    private byte[] earlierStack = {};

    public Progress(Guest guest) {
        this.guest = guest;
    }

    public void continueFrom(Progress earlier) {
        steps = earlier.steps;
        earlierSteps = earlier.earlierSteps;
        earlierPc = earlier.earlierPc;
        earlierRegisters = earlier.earlierRegisters;
        earlierStack = earlier.earlierStack;
    }

    public void pauseAfter(long instructions) {
        nextPause = instructions() + instructions;
    }

    public boolean isPauseDue() {
        return instructions() >= nextPause;
    }

    /** There was an event, or a call has begun. */
    public void restart() {
        earlierSteps += steps;
        steps = 0;
    }

    public long instructions() {
        return earlierSteps + steps;
    }

    /** Some state has changed that is neither in the registers nor on the stack. */
    public void changed() {
        earlierPc = 0;
    }

    public boolean isSuspect() {
        return steps > SUSPECT;
    }

    /** Ends the execution if the thread is back in a state that it had, or has taken {@code most} steps. */
    public void step(long pc, long[] registers, long most) {
        if (++steps >= FIRST_LOOK) {
            look(pc, registers, most);
        }
    }

    private void look(long pc, long[] registers, long most) {
        if (Long.bitCount(steps) == 1) {
            earlierPc = pc;
            earlierRegisters = registers.clone();
            earlierStack = guest.stack().contents().clone();
        } else if (pc == earlierPc
                && Arrays.equals(registers, earlierRegisters)
                && Arrays.equals(guest.stack().contents(), earlierStack)) {
            throw guest.loopsForEver(pc);
        } else if (steps >= most) {
            throw guest.loopsTooLong(
                    "the end of a loop that runs " + most / 1_000_000
                            + " million instructions and touches nothing shared",
                    pc);
        }
    }
}
