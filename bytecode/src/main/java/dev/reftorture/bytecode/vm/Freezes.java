package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Managed;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The guarantee of final fields, for one actor. A constructor ends with a freeze, which is a store in front of its object.
 * Whoever reads a final field sees what happened before that freeze, also in each object that the field leads to.
 *
 * <p>A release fence freezes all fields of the objects that its thread has made and not yet shared. The JLS does not say
 * so, but every JVM does it, and the JDK relies on that.
 */
final class Freezes {
    private final JavaThread thread;
    private final Map<HeapObject, List<Long>> inherited = new HashMap<>();
    private final Set<HeapObject> unshared = new LinkedHashSet<>();

    Freezes(JavaThread thread) {
        this.thread = thread;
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

    List<Slot> atAFence() {
        return unshared.stream().map(object -> inFrontOf(object, 1)).toList();
    }

    /** The addresses of the freezes that bind a read of this slot. */
    List<Long> of(Slot slot) {
        HeapObject object = slot.object();
        List<Long> known = inherited.isEmpty() ? List.of() : inherited.getOrDefault(object, List.of());
        int maker = object.origin.maker();
        if (maker < 0 || maker == thread.number || !thread.isActor()) {
            return known;
        }
        JavaField field = object.fieldAt(slot.offset());
        List<Long> fenced = with(known, inFrontOf(object, 1));
        return field != null && field.isFinal() ? with(fenced, ofFinalFields(object, field.owner())) : fenced;
    }

    void reached(HeapObject object, List<Long> freezes) {
        inherited.merge(object, freezes, Freezes::both);
    }

    private List<Long> with(List<Long> known, Slot freeze) {
        return thread.memory.shares(freeze, Managed.Use.READ) ? both(known, List.of(freeze.address())) : known;
    }

    private static List<Long> both(List<Long> one, List<Long> other) {
        return one.containsAll(other)
                ? one
                : Stream.concat(one.stream(), other.stream()).distinct().toList();
    }

    private static Slot inFrontOf(HeapObject object, int words) {
        return new Slot(object, (long) -Long.BYTES * words, TypeKind.INT);
    }
}
