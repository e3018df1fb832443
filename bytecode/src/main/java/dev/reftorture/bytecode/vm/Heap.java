package dev.reftorture.bytecode.vm;

import java.util.stream.Collectors;
import java.util.Set;
import java.util.stream.Stream;
import java.lang.classfile.TypeKind;
import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.source.Bytes;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every object that any run has made. What a run writes is undone before the next, so each starts from the same state. */
public final class Heap {
    /** Where the explorer's own heap and any real pointer are not. */
    private static final long ADDRESS_BIT = 1L << 62;

    private record Overwritten(HeapObject object, int word, long before) {}

    private final List<@Nullable HeapObject> objects = new ArrayList<>(Collections.singleton(null));
    private final Map<Long, HeapObject> byId = new HashMap<>();
    private final List<Overwritten> journal = new ArrayList<>();

    private final List<Slot> sharedWrites = new ArrayList<>();

/** The handle must not be null's. */
    public HeapObject get(long handle) {
        return requireNonNull(objects.get((int) handle));
    }

    /** Null for a number that is no handle, as half of a native pointer may be. */
    public @Nullable HeapObject find(long handle) {
        return handle >= 0 && handle < objects.size() ? objects.get((int) handle) : null;
    }

    HeapObject make(
            HeapObject.Origin origin, JavaClass type, HeapObject.Shape shape, int length, @Nullable Object meaning) {
        long id = mix(mix(mix(origin.seed() + type.seed) + origin.ordinal())
                + ((long) length << 32)
                + Objects.hashCode(meaning));
        return byId.computeIfAbsent(id, _ -> {
            objects.add(new HeapObject(objects.size(), id, origin, type, shape, length, meaning));
            return get(objects.size() - 1);
        });
    }

    static long read(Slot slot) {
        return Slot.extend(
                slot.kind(), slot.object().words[(int) (slot.offset() >> 3)] >>> (slot.offset() & 7) * Byte.SIZE);
    }

    /** A write that lasts is not undone. */
    void write(Slot slot, long value, boolean lasts) {
        long[] words = slot.object().words;
        int word = (int) (slot.offset() >> 3);
        long after = Bytes.insert(words[word], slot.offset() & 7, slot.size(), value);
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

    /** The machine has this write, and the heap does not. */
void noteSharedWrite(Slot slot) { sharedWrites.add(slot); }

/** The words that this run has written. */
Set<Long> changedWords() { return Stream.concat(journal.stream().map(change -> new Slot(change.object, (long) change.word * Long.BYTES, TypeKind.LONG)), sharedWrites.stream()).filter(slot -> slot.object().origin.maker() == JavaThread.LASTING).map(Slot::word).collect(Collectors.toSet()); }

void undoRun() { sharedWrites.clear();
        journal.reversed().forEach(change -> change.object.words[change.word] = change.before);
        journal.clear();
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
