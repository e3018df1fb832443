package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.probe.link.Layout;

/** The threads that sleep on one address, as a bit each in the state that real threads keep in the kernel.
 *
 * @param synchronises whether what the waker did before happens before what the sleeper does next
 */
record WaitQueue(Call call, long address, boolean synchronises) {

    /** The parts of a call's choices: whether a timed wait sleeps, and then whom to wake. */
    private static final int SLEEPS = 0;

    private static final int FIRST_WAKE = 1;

    /** Whether this wait is to take a place in the queue. One that does not times out, or wakes for no reason. */
    boolean willSleep(boolean timed) {
        // A timed one sleeps at most once for a site, which keeps a loop of them a spin.
        return timed
                ? call.chooses(SLEEPS)
                : call.machine().managed().largeness() > 0 || !call.chooses(FixedSite.SPURIOUS_WAKE);
    }

    /** Each wait multiplies the executions, and a thread's later ones seldom show more than its first. */
    void beforeWaiting() {
        Managed managed = call.machine().managed();
        int largeness = managed.phase() == Managed.Phase.ACTOR ? managed.largeness() : 0;
        if (largeness > 0) {
            call.caveat(Caveats.Fixed.WAITS);
        }
        if (largeness == Managed.LARGEST) {
            call.caveat(Caveats.Fixed.ALL_WAITS);
        }
        if (largeness > 0 && ++call.thread().identity.waits > Managed.LARGEST - largeness) {
            managed.setAside();
        }
    }

    void join() {
        update(Operator.OR, ownBit());
    }

    /** After {@link #join}. Returns whether the thread was woken, which only a timed one may not be. */
    boolean sleep(boolean timed) {
        if (timed) {
            return (update(Operator.AND, ~ownBit()) & ownBit()) == 0;
        }
        Managed managed = call.machine().managed();
        int before = managed.events();
        if ((sleepers(synchronises ? MemoryOrder.ACQUIRE : MemoryOrder.RELAXED) & ownBit()) != 0) {
            managed.blockOnEventsSince(before, call.place());
        }
        return true;
    }

    /** Wakes up to so many, and returns how many. Where there are more, the search tries each. */
    int wake(int most) {
        for (long sleepers = sleepers(MemoryOrder.RELAXED); sleepers != 0 && most > 0; ) {
            long left = sleepers & ~chosen(sleepers, most);
            Exchange exchange = call.machine()
                    .compareExchange(
                            word(),
                            Integer.BYTES,
                            sleepers,
                            left,
                            synchronises ? MemoryOrder.RELEASE : MemoryOrder.RELAXED,
                            MemoryOrder.RELAXED,
                            false,
                            call.place());
            if (exchange.succeeded()) {
                return Long.bitCount(sleepers ^ left);
            }
            sleepers = exchange.seen();
        }
        return 0;
    }

    private long chosen(long sleepers, int most) {
        long chosen = 0;
        for (long rest = sleepers; rest != 0 && Long.bitCount(chosen) < most; rest &= rest - 1) {
            boolean needed = Long.bitCount(chosen | rest) <= most;
            if (needed || !call.chooses(FIRST_WAKE + Long.numberOfTrailingZeros(rest))) {
                chosen |= Long.lowestOneBit(rest);
            }
        }
        return chosen;
    }

    private long sleepers(MemoryOrder order) {
        return call.machine().load(word(), Integer.BYTES, order, call.place());
    }

    private long update(Operator operator, long operand) {
        return call.machine()
                .readModifyWrite(operator, word(), Integer.BYTES, operand, MemoryOrder.RELAXED, call.place());
    }

    private long ownBit() {
        return 1L << call.thread().identity.number;
    }

    private long word() {
        return Layout.shadowOf(address);
    }
}
