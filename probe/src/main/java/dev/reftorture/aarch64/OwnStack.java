package dev.reftorture.aarch64;

import java.util.HashMap;
import java.util.Map;

/** A thread's stack. Its accesses are no events, but a register that is spilled there keeps its dependencies. */
final class OwnStack {

    private final Map<Long, Dependency> bytes = new HashMap<>();

    void continueFrom(OwnStack earlier) {
        bytes.putAll(earlier.bytes);
    }

    /** What lies below is left from other calls. */
    void startBelow(long top) {
        bytes.keySet().removeIf(address -> address < top);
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
