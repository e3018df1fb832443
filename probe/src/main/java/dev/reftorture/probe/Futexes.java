package dev.reftorture.probe;

import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;

/** The {@code futex} system call. A wait sleeps until it is woken, so a lost wake is a deadlock. */
final class Futexes {
    private static final int COMMAND_BITS = 0x7f;
    private static final int WAIT = 0;
    private static final int WAKE = 1;
    private static final int WAIT_BITSET = 9;
    private static final int WAKE_BITSET = 10;
    private static final int ANY_BIT = -1;

    private Futexes() {}

    static long answer(Call call) {
        int command = call.intArgument(1) & COMMAND_BITS;
        WaitQueue queue = new WaitQueue(call, call.argument(0), true);
        if (command == WAIT || (command == WAIT_BITSET && call.intArgument(5) == ANY_BIT)) {
            queue.beforeWaiting();
            return await(call, queue, command == WAIT_BITSET);
        } else if (command == WAKE || (command == WAKE_BITSET && call.intArgument(5) == ANY_BIT)) {
            // The kernel does not touch the word, which may be freed by now. It wakes one if asked for none.
            fence(call);
            return queue.wake(Math.max(1, call.intArgument(2)));
        }
        call.place()
                .passOver("futex operation " + command
                        + (command == WAIT_BITSET || command == WAKE_BITSET ? " with a mask" : ""));
        return -Errno.ENOSYS;
    }

    private static long await(Call call, WaitQueue queue, boolean hasDeadline) {
        boolean timed = call.argument(3) != 0;
        Managed managed = call.machine().managed();
        int before = managed.events();
        if (!holdsExpected(call)) {
            return -Errno.EAGAIN;
        } else if (!queue.willSleep(timed)) {
            return timed ? timeOut(call, hasDeadline) : 0;
        }
        queue.join();
        fence(call);
        if (!holdsExpected(call)) {
            // The kernel checks and joins in one step. The execution whose first check saw this value stands for this
            // one.
            managed.blockOnEventsSince(before, call.place());
        }
        return queue.sleep(timed) ? 0 : timeOut(call, hasDeadline);
    }

    /** As in Linux, one on each side makes sure that the waker sees the sleeper or the sleeper the new value. */
    private static void fence(Call call) {
        call.machine().fence(MemoryOrder.SEQ_CST, call.place());
    }

    private static boolean holdsExpected(Call call) {
        Place kernel = call.place().fixedAs(Site.Access.MACHINE_CODE);
        return (int) call.memory().load(call.argument(0), Integer.BYTES, MemoryOrder.RELAXED, kernel)
                == call.intArgument(2);
    }

    private static long timeOut(Call call, boolean hasDeadline) {
        call.thread().identity.clock.sleep(Clock.nanosAt(call, call.argument(3)), hasDeadline);
        return -Errno.ETIMEDOUT;
    }
}
