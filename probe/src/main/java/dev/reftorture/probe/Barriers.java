package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.probe.link.Layout;

/** POSIX barriers. Who has arrived is kept out of the barrier's own bytes, which the first thread to leave may destroy. */
final class Barriers {
    private static final int SERIAL_THREAD = -1;

    private Barriers() {}

    static void addTo(Imports imports) {
        imports.function("pthread_barrier_init", call -> {
            if (call.intArgument(2) <= 0) {
                return Errno.EINVAL;
            }
            call.store(call.argument(0), Integer.BYTES, call.argument(2));
            return 0;
        });
        imports.procedure("pthread_barrier_destroy", call -> {
            partiesOf(call);
            call.store(call.argument(0), Integer.BYTES, 0);
        });
        imports.function("pthread_barrier_wait", Barriers::await);
    }

    private static int partiesOf(Call call) {
        int parties = (int) call.load(call.argument(0), Integer.BYTES);
        if (parties <= 0) {
            throw call.fatal("a use of a barrier that is not initialised, or is destroyed");
        }
        return parties;
    }

    private static long await(Call call) {
        Machine machine = call.machine();
        int parties = partiesOf(call);
        long arrivals = Layout.shadowOf(call.argument(0));
        long rounds = arrivals + Integer.BYTES;
        long round = machine.load(rounds, Integer.BYTES, MemoryOrder.RELAXED, call.place());
        machine.note("wait at the barrier", call.place());
        if (machine.readModifyWrite(Operator.ADD, arrivals, Integer.BYTES, 1, MemoryOrder.ACQ_REL, call.place())
                == parties - 1) {
            machine.store(arrivals, Integer.BYTES, 0, MemoryOrder.RELAXED, call.place());
            machine.store(rounds, Integer.BYTES, round + 1, MemoryOrder.RELEASE, call.place());
            return SERIAL_THREAD;
        }
        Waits.until(call, () -> machine.load(rounds, Integer.BYTES, MemoryOrder.ACQUIRE, call.place()) != round);
        return 0;
    }
}
