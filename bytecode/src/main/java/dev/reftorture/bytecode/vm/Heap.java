package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Bytes;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every object that any run has made. What a run writes is undone before the next, so each starts from the same state.
 */
public final class Heap {
    /** Where the explorer's own heap and any real pointer are not. */
    private static final long ADDRESS_BIT = 1L << 62;

    private record Overwritten(HeapObject object, int word, long before) {}

    /** What a run had done at some point: its changes, the value that each of those words then had, and the lasting slots that it had written. */
    @SuppressWarnings("ArrayRecordComponent") // Nothing writes the array, and nothing compares two of these.
    private record Saved(List<Overwritten> journal, long[] values, List<Slot> written) {}

    private final List<HeapObject> objects = new ArrayList<>();
    private final Map<Long, HeapObject> byId = new HashMap<>();
    private final List<Overwritten> journal = new ArrayList<>();

    /** Since {@link #base}. */
    private final Set<Slot> written = new HashSet<>();

    /** What the journal starts with. */
    private @Nullable Saved base;

    /** The handle must not be null's. */
    public HeapObject get(long handle) {
        return objects.get((int) handle - 1);
    }

    /** Null for a number that is no handle, as half of a native pointer may be. */
    public @Nullable HeapObject find(long handle) {
        return handle > 0 && handle <= objects.size() ? get(handle) : null;
    }

    HeapObject make(
            HeapObject.Origin origin, JavaClass type, HeapObject.Shape shape, int length, @Nullable Object meaning) {
        long id = mix(mix(mix(origin.seed() + type.seed) + origin.ordinal())
                + ((long) length << 32)
                + Objects.hashCode(meaning));
        return byId.computeIfAbsent(id, _ -> {
            objects.add(new HeapObject(objects.size() + 1, id, origin, type, shape, length, meaning));
            return objects.getLast();
        });
    }

    static long read(Slot slot) {
        return Slot.extend(
                slot.kind(), slot.object().words[(int) (slot.offset() >> 3)] >>> ((slot.offset() & 7) * Byte.SIZE));
    }

    /** A write that lasts is not undone. */
    void write(Slot slot, long value, boolean lasts) {
        long[] words = slot.object().words;
        int word = (int) (slot.offset() >> 3);
        long after = Bytes.insert(words[word], slot.offset() & 7, slot.size(), value);
        if (!lasts) {
            noteWrite(slot);
        }
        if (!lasts && after != words[word]) {
            journal.add(new Overwritten(slot.object(), word, words[word]));
        }
        words[word] = after;
    }

    /** How many words this run has changed. */
    int changes() {
        return journal.size();
    }

    /** What has changed since then, as a value with {@code equals}. */
    Object changesSince(int changes) {
        LongBuffer all = LongBuffer.allocate(2 * (journal.size() - changes));
        for (Overwritten change : journal.subList(changes, journal.size())) {
            all.put((long) change.object.handle << 32 | change.word).put(change.object.words[change.word]);
        }
        return all.flip();
    }

    /** Also for a write that goes to the machine, or changes nothing. */
    void noteWrite(Slot slot) {
        if (slot.object().origin.maker() == JavaThread.LASTING) {
            written.add(slot);
        }
    }

    /** The words of lasting objects that this run has written. */
    Set<Long> changedWords() {
        return allWritten().map(Slot::word).collect(Collectors.toSet());
    }

    void undoRun() {
        base = null;
        undoAfter(0);
    }

    /** Returns what puts the heap back as it is now, after any other run. A class's initialiser outdates that, and so starts the one search on this heap again. */
    public Runnable save() {
        Saved saved = savedSince(0, allWritten());
        return () -> restore(saved);
    }

    /** Returns what makes the changes since then again, in a later run that has got as far. */
    Runnable saveSince(int changes) {
        Saved saved = savedSince(changes, written.stream());
        return () -> {
            redo(saved);
            written.addAll(saved.written);
        };
    }

    private Saved savedSince(int changes, Stream<Slot> slots) {
        List<Overwritten> since = List.copyOf(journal.subList(changes, journal.size()));
        return new Saved(
                since,
                since.stream()
                        .mapToLong(change -> change.object.words[change.word])
                        .toArray(),
                slots.toList());
    }

    @SuppressWarnings("ReferenceEquality") // Comparing their contents would cost what this saves.
    private void restore(Saved saved) {
        if (base == saved) {
            undoAfter(saved.journal.size());
            return;
        }
        undoRun();
        base = saved;
        redo(saved);
    }

    private void redo(Saved saved) {
        journal.addAll(saved.journal);
        for (int index = 0; index < saved.values.length; index++) {
            Overwritten change = saved.journal.get(index);
            change.object.words[change.word] = saved.values[index];
        }
    }

    private void undoAfter(int changes) {
        written.clear();
        while (journal.size() > changes) {
            Overwritten change = journal.removeLast();
            change.object.words[change.word] = change.before;
        }
    }

    private Stream<Slot> allWritten() {
        return Stream.concat(written.stream(), base == null ? Stream.empty() : base.written.stream());
    }

    static long seedOf(String text) {
        long seed = 0;
        for (int index = 0; index < text.length(); index++) {
            seed = mix(seed + text.charAt(index));
        }
        return seed;
    }

    /** Words are scattered over 59 bits, so that two have the same address by a chance of one in billions. */
    static long addressOf(long id, long word) {
        return mix(id + mix(word)) >>> 5 << 3 | ADDRESS_BIT;
    }

    private static long mix(long value) {
        long mixed = (value + 0x9E37_79B9_7F4A_7C15L) * 0xBF58_476D_1CE4_E5B9L;
        mixed = (mixed ^ mixed >>> 29) * 0x94D0_49BB_1331_11EBL;
        return mixed ^ mixed >>> 32;
    }
}
