package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The guarantee of final fields, for one actor. A constructor ends with a freeze, which is a store in front of its
 * object. Whoever got the object from a write after that freeze sees its final fields, and what they lead to, as they
 * were then.
 *
 * <p>A release fence freezes all fields of the objects that its thread has made and not yet shared. The JLS does not
 * say so, but every JVM does it, and the JDK relies on that. It holds only where a read is plain, so that opaque ones
 * keep to RC11.
 */
final class Freezes {
    /** The event that first gave the actor an object of another's. */
    private record Source(int read, boolean plain) {}

    private final JavaThread thread;
    private final Map<HeapObject, Source> sources = new HashMap<>();
    private final Map<HeapObject, List<Managed.Freeze>> inherited = new HashMap<>();
    private final Set<HeapObject> unshared = new LinkedHashSet<>();

    Freezes(JavaThread thread) {
        this.thread = thread;
    }

    void continueFrom(Freezes earlier) {
        sources.putAll(earlier.sources);
        inherited.putAll(earlier.inherited);
        unshared.addAll(earlier.unshared);
    }

    static Slot ofFinalFields(HeapObject object, JavaClass declaring) {
        return inFrontOf(object, 1 + declaring.instanceFields.size());
    }

    void made(HeapObject object) {
        if (thread.isActor()) {
            unshared.add(object);
        }
    }

    /** The thread is about to write to a shared word. */
    void stored(Slot slot, long value) {
        if (slot.kind() == TypeKind.REFERENCE && value != 0) {
            unshared.remove(thread.object(value));
        }
    }

    void obtained(HeapObject object, int read, MemoryOrder order) {
        sources.putIfAbsent(object, new Source(read, order == MemoryOrder.UNORDERED));
    }

    List<Slot> atAFence() {
        return unshared.stream().map(object -> inFrontOf(object, 1)).toList();
    }

    /** Those that bind a read of this slot. */
    List<Managed.Freeze> of(Slot slot, MemoryOrder order) {
        HeapObject object = slot.object();
        List<Managed.Freeze> known = inherited.isEmpty() ? List.of() : inherited.getOrDefault(object, List.of());
        Source source = sources.isEmpty() ? null : sources.get(object);
        if (source == null) {
            return known;
        }
        JavaField field = object.fieldAt(slot.offset());
        List<Managed.Freeze> fenced =
                source.plain || order == MemoryOrder.UNORDERED ? with(known, inFrontOf(object, 1), source) : known;
        return field != null && field.isFinal() ? with(fenced, ofFinalFields(object, field.owner()), source) : fenced;
    }

    void reached(HeapObject object, List<Managed.Freeze> freezes) {
        inherited.merge(object, freezes, Freezes::both);
    }

    private List<Managed.Freeze> with(List<Managed.Freeze> known, Slot freeze, Source source) {
        return thread.memory.shares(freeze, Managed.Use.READ)
                ? both(known, List.of(new Managed.Freeze(freeze.address(), source.read)))
                : known;
    }

    private static List<Managed.Freeze> both(List<Managed.Freeze> one, List<Managed.Freeze> other) {
        return one.containsAll(other)
                ? one
                : Stream.concat(one.stream(), other.stream()).distinct().toList();
    }

    private static Slot inFrontOf(HeapObject object, int words) {
        return new Slot(object, (long) -Long.BYTES * words, TypeKind.INT);
    }
}
