package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What one thread did and saw. Only that thread writes it, so keeping it orders nothing.
 *
 * <p>Each word of an object starts at a multiple of 100 that is that object's own. A use adds 1 to the user's word, and a
 * unique owner adds 10 to every word. So any value tells whose object it is and which writes came before it.
 */
record Log(List<Entry> entries) {
    static final int OBJECT = 100;
    static final int MUTATION = 10;

    sealed interface Entry {}

    record Used(int object) implements Entry {}

    /** With the words that the unique owner found. */
    record Mutated(int object, List<Long> words) implements Entry {}

    /** With the words that the destructor found. */
    record Destroyed(int object, List<Long> words) implements Entry {}

    /** Part of the outcome, such as "upgrades". */
    record Answered(String text) implements Entry {}

    record Violated(Violation violation) implements Entry {}

    /** What a write-once field held. */
    record Found(long value) implements Entry {}

    /** A release was said to be the last, or showed it by destroying the object. */
    record WasLast(int object) implements Entry {}

    /** A detach has made this object into another. */
    record Renamed(int object) implements Entry {}

    record Located(int object, long address) implements Entry {}

    Log() {
        this(new ArrayList<>());
    }

    Log copy() {
        return new Log(new ArrayList<>(entries));
    }

    void add(Entry entry) {
        entries.add(entry);
    }

    <T extends Entry> List<T> all(Class<T> kind) {
        List<T> found = new ArrayList<>(0);
        for (Entry entry : entries) {
            if (kind.isInstance(entry)) {
                found.add(kind.cast(entry));
            }
        }
        return found;
    }

    boolean has(Class<? extends Entry> kind) {
        for (int index = 0; index < entries.size(); index++) {
            if (kind.isInstance(entries.get(index))) {
                return true;
            }
        }
        return false;
    }

    int usesOf(int object) {
        return Collections.frequency(entries, new Used(object));
    }

    int mutationsOf(int object) {
        int count = 0;
        for (Entry entry : entries) {
            count += entry instanceof Mutated mutated && mutated.object == object ? 1 : 0;
        }
        return count;
    }
}
