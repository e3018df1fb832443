package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Wide;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The threads that a program has been seen to start. A thread is its parent's first, second or later child, and keeps
 * the number that it got when it was first seen. {@code main} has 0.
 */
public final class ThreadTable {
    /** Each thread has two locations here: one that starts it, and one that tells of its end. */
    private static final long WORDS = 1L << 62;

    private final List<Integer> parents;
    private final Map<Integer, String> names = new HashMap<>();
    private final int known;

    /** Takes the parent of each thread but {@code main}. */
    ThreadTable(List<Integer> parents) {
        this.parents = new ArrayList<>(parents);
        known = parents.size();
    }

    static long startOf(int thread) {
        return WORDS + 2L * Wide.BYTES * thread;
    }

    static long endOf(int thread) {
        return startOf(thread) + Wide.BYTES;
    }

    public static Range wordsOf(int thread) {
        return new Range(startOf(thread), 2L * Wide.BYTES);
    }

    /** The thread that a signal, or a wait for one, is about. */
    public static int threadOf(Operation.Access access) {
        return (int) ((access.address() - WORDS) / (2 * Wide.BYTES));
    }

    public static boolean isStart(Operation.Access access) {
        return access.address() == startOf(threadOf(access));
    }

    public List<Integer> parents() {
        return List.copyOf(parents);
    }

    /** How many there were when the search began, without {@code main}. */
    public int known() {
        return known;
    }

    public String nameOf(int thread) {
        return names.getOrDefault(thread, "thread");
    }

    void name(int thread, String name) {
        names.put(thread, name);
    }

    boolean isObsolete() {
        return parents.size() > known;
    }

    /** Returns -1 if there would be more than {@code most} threads. */
    int child(int parent, int ordinal, int most) {
        for (int index = 0, left = ordinal; index < parents.size(); index++) {
            if (parents.get(index) == parent && left-- == 0) {
                return index + 1;
            }
        }
        if (parents.size() + 1 >= most) {
            return -1;
        }
        parents.add(parent);
        return parents.size();
    }
}
