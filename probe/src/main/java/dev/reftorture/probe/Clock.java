package dev.reftorture.probe;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.probe.link.Layout;

/**
 * One thread's dealings with the time, which all clocks share. It stands still, so that reading it orders no threads,
 * unless the thread has slept or keeps asking. Then it jumps, but only so often, so that a loop that waits is a spin.
 */
final class Clock {
    static final long NANOS_PER_SECOND = 1_000_000_000;

    private static final long START = 1_700_000_000 * NANOS_PER_SECOND;
    private static final long LONGEST_SLEEP = 1L << 57;
    private static final long WORD = Layout.shadowOf(0);

    private static final int STILL_READINGS = 4;
    private static final int MOST_JUMPS = 10;
    private static final long FIRST_JUMP = 1_000_000;
    private static final int GROWTH_BITS = 3;

    private int readings;
    private int jumps;
    private long slept;
    private long deadline;

    /** The C library's own would also ask whether the thread has been cancelled. */
    static void addTo(Imports imports) {
        imports.procedure(
                "sleep", call -> of(call).sleep(Integer.toUnsignedLong(call.intArgument(0)) * NANOS_PER_SECOND, false));
        imports.procedure("usleep", call -> of(call).sleep(Integer.toUnsignedLong(call.intArgument(0)) * 1000, false));
        imports.procedure("nanosleep thrd_sleep", call -> of(call).sleep(nanosAt(call, call.argument(0)), false));
    }

    private static Clock of(Call call) {
        return call.thread().identity.clock;
    }

    /** Lets the deadline pass that this argument points to, and returns the error that says so. */
    static int timeOut(Call call, int argument) {
        of(call).sleep(nanosAt(call, call.argument(argument)), true);
        return Errno.ETIMEDOUT;
    }

    static long nanosAt(Call call, long timespec) {
        long seconds = Math.clamp(call.load(timespec, Long.BYTES), 0, Long.MAX_VALUE / NANOS_PER_SECOND - 1);
        return seconds * NANOS_PER_SECOND
                + Math.clamp(call.load(timespec + Long.BYTES, Long.BYTES), 0, NANOS_PER_SECOND);
    }

    Clock copy() {
        Clock copy = new Clock();
        copy.readings = readings;
        copy.jumps = jumps;
        copy.slept = slept;
        copy.deadline = deadline;
        return copy;
    }

    void sleep(long nanos, boolean isDeadline) {
        if (isDeadline) {
            deadline = Math.max(deadline, Math.min(nanos - START, MOST_JUMPS * LONGEST_SLEEP));
        } else {
            slept = Math.min(LONGEST_SLEEP, slept + Math.min(nanos, LONGEST_SLEEP));
        }
    }

    /** In nanoseconds. */
    long read(Call call) {
        if (!call.thread().process.isStartup) {
            call.caveat(Caveats.Fixed.CLOCK);
        }
        call.thread().progress.restart();
        long now = call.machine().load(WORD, Long.BYTES, MemoryOrder.RELAXED, call.place());
        long asked = ++readings > STILL_READINGS ? FIRST_JUMP << (GROWTH_BITS * jumps) : 0;
        long later = Math.max(deadline, now + Math.max(slept, asked));
        slept = 0;
        if (later > now && jumps < MOST_JUMPS) {
            jumps++;
            now = Math.max(
                    later,
                    call.machine()
                            .readModifyWrite(Operator.MAX, WORD, Long.BYTES, later, MemoryOrder.RELAXED, call.place()));
        }
        return START + now;
    }
}
