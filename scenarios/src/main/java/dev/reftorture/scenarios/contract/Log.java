package dev.reftorture.scenarios.contract;

import java.util.ArrayList;
import java.util.List;

/**
 * What one thread did and saw. Only that thread writes it, so keeping it orders nothing.
 *
 * <p>Each word of object n starts at 100 (n + 1). A use adds 1 to the user's word, and a unique owner adds 10 to every
 * word. So any value tells whose object it is and which writes came before it.
 *
 * @param uses the object of each use
 * @param answers what the thread was told by upgrades and tests of uniqueness
 */
record Log(
        List<Integer> uses,
        List<Sighting> mutations,
        List<Sighting> destructions,
        List<String> answers,
        List<Violation> violations) {
    static final int OBJECT = 100;
    static final int MUTATION = 10;

    /** An object's words as a unique owner or the destructor found them. */
    record Sighting(int object, List<Long> words) {}

    Log() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    static long initialWord(int object) {
        return OBJECT * (object + 1L);
    }

    static long objectOf(long word) {
        return Math.floorDiv(word, OBJECT) - 1;
    }

    int usesOf(int object) {
        int count = 0;
        for (int used : uses) {
            count += used == object ? 1 : 0;
        }
        return count;
    }

    int mutationsOf(int object) {
        int count = 0;
        for (Sighting mutation : mutations) {
            count += mutation.object == object ? 1 : 0;
        }
        return count;
    }
}
