package dev.reftorture.subjects.nativecode;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario's actor has been told by its host. The scenario is Java, which cannot be saved as it runs. So a run from
 * a checkpoint takes its steps again, on these answers, until it is back in the call that was saved.
 */
final class HostLog {
    /**
     * Never changed, so that a checkpoint can keep the latest.
     *
     * @param destroys whether the value is a payload that the code has passed to {@code torture_destroyed}
     */
    record Entry(long value, boolean destroys, @Nullable Entry earlier) {}

    private final Deque<Entry> toRepeat = new ArrayDeque<>();
    private @Nullable Entry latest;

    HostLog(@Nullable Entry latest) {
        this.latest = latest;
        for (Entry entry = latest; entry != null; entry = entry.earlier) {
            toRepeat.push(entry);
        }
    }

    @Nullable
    Entry latest() {
        return latest;
    }

    boolean hasMoreToRepeat() {
        return !toRepeat.isEmpty();
    }

    Entry repeat() {
        return toRepeat.pop();
    }

    /** Returns the value. */
    long add(long value, boolean destroys) {
        latest = new Entry(value, destroys, latest);
        return value;
    }
}
