package dev.reftorture.aarch64;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.probe.Guest;
import java.util.HashMap;
import java.util.Map;

/** A thread's stack. Its accesses are no events, but a register that is spilled there keeps its dependencies. */
final class OwnStack {
    private static final long RESERVE = 1 << 20;

    /** Covers what an import's model puts below the stack pointer. */
    private static final long CLEARED_AHEAD = 256;

    private final Guest guest;
    private final Range range;
    private final Map<Long, Dependency> bytes = new HashMap<>();
    private long cleared;

    OwnStack(Guest guest) {
        this.guest = guest;
        range = guest.stack();
    }

    /** What lies below is left from other runs. Code that copies a struct's padding must find the same each time. */
    void startBelow(long top) {
        cleared = top;
        bytes.keySet().removeIf(address -> address < top);
    }

    void reach(long address, Site site) {
        if (address < cleared && range.contains(address)) {
            if (address < range.start() + RESERVE) {
                throw guest.fatal("a stack overflow", site);
            }
            guest.clear(new Range(address - CLEARED_AHEAD, cleared - address + CLEARED_AHEAD));
            cleared = address - CLEARED_AHEAD;
        }
    }

    void remember(long address, int size, Dependency dependency) {
        for (int index = 0; index < size && !(dependency.isNone() && bytes.isEmpty()); index++) {
            if (dependency.isNone()) {
                bytes.remove(address + index);
            } else {
                bytes.put(address + index, dependency);
            }
        }
    }

    Dependency dependencyOf(long address, int size) {
        Dependency all = Dependency.NONE;
        Dependency previous = Dependency.NONE;
        for (int index = 0; index < size && !bytes.isEmpty(); index++) {
            Dependency next = bytes.getOrDefault(address + index, Dependency.NONE);
            all = next.equals(previous) ? all : all.and(next);
            previous = next;
        }
        return all;
    }
}
