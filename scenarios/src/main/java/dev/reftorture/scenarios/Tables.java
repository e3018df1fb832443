package dev.reftorture.scenarios;

import static dev.reftorture.runtime.Binding.ELEMENT_BYTES;
import static dev.reftorture.runtime.TableLayout.EMPTY;
import static dev.reftorture.runtime.TableLayout.OCCUPIED;
import static dev.reftorture.runtime.TableLayout.TOMBSTONE;

import dev.reftorture.runtime.OriCollections;
import dev.reftorture.runtime.TableLayout;

/**
 * Sets and maps of four buckets: occupied, tombstone, empty, occupied. Every bucket holds an element that can be
 * cleaned, so a tally of 1001 is right and any other digit names the bucket that was cleaned by mistake.
 */
public record Tables(Subject subject) {
    private static final int BUCKETS = 4;
    private static final long STATES = OCCUPIED | TOMBSTONE << 8 | EMPTY << 16 | OCCUPIED << 24;
    private static final TableLayout SET = new TableLayout(BUCKETS, ELEMENT_BYTES, 0);
    private static final TableLayout MAP = new TableLayout(BUCKETS, ELEMENT_BYTES, ELEMENT_BYTES);

    public long createSetWithOwners(int owners) {
        return create(SET, owners);
    }

    public long createMapWithOwners(int owners) {
        return create(MAP, owners);
    }

    public void writeKey(long table, int bucket, long value) {
        subject.write(table + SET.key(bucket), 1, value);
    }

    public void writeValue(long map, int bucket, long value) {
        subject.write(map + MAP.value(bucket), 1, value);
    }

    public void releaseSet(long set, Offer offer) {
        collections().setBufferDec(set, BUCKETS, ELEMENT_BYTES, subject.function(offer));
    }

    public void dropUniqueSet(long set, Offer offer) {
        collections().setBufferDropUnique(set, BUCKETS, ELEMENT_BYTES, subject.function(offer));
    }

    public void releaseMap(long map, Offer forKeys, Offer forValues) {
        collections()
                .mapBufferDec(
                        map,
                        BUCKETS,
                        ELEMENT_BYTES,
                        ELEMENT_BYTES,
                        subject.function(forKeys),
                        subject.function(forValues));
    }

    private long create(TableLayout layout, int owners) {
        long table = subject.allocate(layout.bytes(), owners);
        subject.write(table, 0, STATES);
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            fill(table + layout.key(bucket), table + bucket);
            if (layout.valueSize() > 0) {
                fill(table + layout.value(bucket), table + bucket);
            }
        }
        return table;
    }

    private void fill(long element, long tag) {
        subject.write(element, 0, tag);
        subject.write(element, 1, 0);
    }

    private OriCollections collections() {
        return subject.binding().runtime().collections();
    }
}
