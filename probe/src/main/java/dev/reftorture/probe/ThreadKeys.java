package dev.reftorture.probe;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.link.Layout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The keys of {@code pthread_key_create}. A key keeps its number for as long as the library is loaded, so that it is
 * the same whichever thread creates it.
 */
final class ThreadKeys {
    /** As often as POSIX has an ending thread go over its values. */
    private static final int ROUNDS = 4;

    /** A thread may create several in one variable. */
    private record Key(long variable, long destructor, int earlier) {}

    private final List<Key> keys = new ArrayList<>();

    void create(Call call) {
        Key key = new Key(
                call.argument(0),
                call.argument(1),
                Collections.frequency(call.thread().identity.keysCreated, call.argument(0)));
        call.thread().identity.keysCreated.add(call.argument(0));
        if (!keys.contains(key)) {
            if (keys.size() == Layout.KEYS) {
                throw call.cannotSee("more than " + Layout.KEYS + " thread-specific keys");
            }
            keys.add(key);
        }
        call.store(key.variable, Integer.BYTES, keys.indexOf(key));
    }

    long get(Call call) {
        return call.load(slot(call), Long.BYTES);
    }

    void set(Call call) {
        long slot = slot(call);
        call.store(slot, Long.BYTES, call.argument(1));
        call.thread().identity.keysSet.set(call.intArgument(0));
    }

    void destroyValues(ProbedThread thread) {
        for (int round = 0; round < ROUNDS && !thread.identity.keysSet.isEmpty(); round++) {
            int[] set = thread.identity.keysSet.stream().toArray();
            thread.identity.keysSet.clear();
            for (int key : set) {
                destroyValue(thread, key);
            }
        }
    }

    private void destroyValue(ProbedThread thread, int key) {
        long destructor = key < keys.size() ? keys.get(key).destructor : 0;
        long slot = Layout.slotOf(thread.identity.number, key);
        long value =
                destructor == 0 ? 0 : thread.machine.load(slot, Long.BYTES, MemoryOrder.PLAIN, () -> SourceLine.NONE);
        if (value != 0) {
            thread.machine.store(slot, Long.BYTES, 0, MemoryOrder.PLAIN, () -> SourceLine.NONE);
            thread.call(destructor, value);
        }
    }

    private static long slot(Call call) {
        int key = call.intArgument(0);
        if (key < 0 || key >= Layout.KEYS) {
            throw call.fatal("a thread-specific key that was never created");
        }
        return Layout.slotOf(call.thread().identity.number, key);
    }
}
