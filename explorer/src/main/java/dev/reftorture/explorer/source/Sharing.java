package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.Range;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Learns which words of a {@link Managed} program are written by one actor and used by another. */
final class Sharing {
    /** The actors that have kept a word to themselves, a bit for each. */
    private static final class Users {
        int actors;
        boolean written;
    }

    private final Set<Long> shared;
    private final Map<Range, long[]> ofStacks = new HashMap<>();
    private final Map<Long, Users> unshared = new HashMap<>();

    /** Words that are known to be shared now, but which some recorded path took for its own. */
    private final Set<Long> late = new HashSet<>();

    Sharing(List<Long> known) {
        shared = new HashSet<>(known);
    }

    boolean isShared(long word) {
        return shared.contains(word);
    }

    /**
     * The answer for a word never changes, so a run can go on and bring more words to light before the search restarts.
     */
    boolean use(int actor, long word, Managed.Use use) {
        if (shared.contains(word)) {
            return true;
        } else if (use == Managed.Use.FOREIGN) {
            late.add(word);
            return true;
        } else if (use == Managed.Use.ATOMIC_WRITE && !unshared.containsKey(word)) {
            return shared.add(word);
        }
        Users users = unshared.computeIfAbsent(word, _ -> new Users());
        users.actors |= 1 << actor;
        users.written |= use != Managed.Use.READ;
        if (use == Managed.Use.ATOMIC_WRITE || (users.written && Integer.bitCount(users.actors) > 1)) {
            late.add(word);
        }
        return false;
    }

    boolean isObsolete() {
        return !late.isEmpty();
    }

    List<Long> words() {
        return Stream.concat(shared.stream(), late.stream()).sorted().toList();
    }

    /** Of a stack. A word of one is never added to those that are shared: it is late. The caller must not change the result. */
    long[] sharedIn(Range stack) {
        return ofStacks.computeIfAbsent(
                stack,
                _ -> shared.stream()
                        .mapToLong(Long::longValue)
                        .filter(stack::contains)
                        .sorted()
                        .toArray());
    }
}
