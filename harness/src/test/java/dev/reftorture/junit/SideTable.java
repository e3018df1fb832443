package dev.reftorture.junit;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/** A correct count: one monitor around a table that is keyed by identity. Each subclass departs from it in one way. */
class SideTable implements ObjectAdapter<Payload> {
    private final IdentityHashMap<Payload, Integer> counts = new IdentityHashMap<>();

    Map<Payload, Integer> counts() {
        return counts;
    }

    @Override
    public synchronized Payload create(Payload payload) {
        counts().put(payload, 1);
        return payload;
    }

    @Override
    public Payload payload(Payload payload) {
        return payload;
    }

    @Override
    public synchronized Payload retain(Payload payload) {
        counts().put(payload, countOf(payload) + 1);
        return payload;
    }

    @Override
    public synchronized void release(Payload payload) {
        int left = countOf(payload) - 1;
        if (left > 0) {
            counts().put(payload, left);
        } else {
            counts().remove(payload);
            payload.destroyed();
        }
    }

    int countOf(Payload payload) {
        return Objects.requireNonNull(counts().get(payload), "not in the table");
    }

    /** Correct. */
    static final class InAStaticField extends SideTable {
        private static final Map<Payload, Integer> COUNTS = new HashMap<>();

        @Override
        Map<Payload, Integer> counts() {
            return COUNTS;
        }
    }

    /** Correct. */
    static final class FoundByAKeyOfTheConstructor extends SideTable {
        private final Object key = new Object();
        private final Map<Object, Map<Payload, Integer>> tables = new HashMap<>(Map.of(key, new HashMap<>()));

        @Override
        Map<Payload, Integer> counts() {
            return Objects.requireNonNull(tables.get(key), "no table");
        }
    }

    /** Correct, but Lincheck never watches a static initialiser, so the key's hash changes. */
    static final class FoundByAStaticKey extends SideTable {
        private static final Object KEY = new Object();
        private static final Map<Object, Map<Payload, Integer>> TABLES = new HashMap<>(Map.of(KEY, new HashMap<>()));

        @Override
        Map<Payload, Integer> counts() {
            return Objects.requireNonNull(TABLES.get(KEY), "no table");
        }
    }

    /** Correct. */
    static final class WithALongLoop extends SideTable {
        private final int[] zeroes = new int[100];

        @Override
        int countOf(Payload payload) {
            int count = super.countOf(payload);
            for (int zero : zeroes) {
                count += zero;
            }
            return count;
        }
    }

    static final class RetainsInTwoSteps extends SideTable {
        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized")
        public Payload retain(Payload payload) {
            int count;
            synchronized (this) {
                count = countOf(payload);
            }
            synchronized (this) {
                counts().put(payload, count + 1);
            }
            return payload;
        }
    }

    static final class ThrowsInRelease extends SideTable {
        @Override
        public synchronized void release(Payload payload) {
            throw new IllegalStateException("no release here");
        }
    }

    static final class ThrowsInConstructor extends SideTable {
        ThrowsInConstructor() {
            throw new IllegalStateException("no table here");
        }
    }

    /** A racy count that is shared only through a copy of an array, which Lincheck does not follow. */
    static final class BehindACopy implements ObjectAdapter<Object[]> {
        @Override
        public Object[] create(Payload payload) {
            return Arrays.copyOf(new Object[] {new int[] {1}, payload}, 2);
        }

        @Override
        public Object[] retain(Object[] object) {
            ((int[]) object[0])[0]++;
            return object;
        }

        @Override
        public void release(Object[] object) {
            if (--((int[]) object[0])[0] == 0) {
                payload(object).destroyed();
            }
        }

        @Override
        public Payload payload(Object[] object) {
            return (Payload) object[1];
        }
    }
}
