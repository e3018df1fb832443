package dev.reftorture.bytecode.vm;

import static java.util.Objects.requireNonNullElse;

import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Knows the shared words by their addresses: what each held at the start, and what a trace calls it and its values. */
public final class ObjectNames {
    private record Word(HeapObject object, long offset, long initial) {}

    private final Heap heap;
    private final Map<Long, Word> words = new HashMap<>();
    private List<String> actors = List.of();
    private @Nullable HeapObject implied;

    ObjectNames(Heap heap) {
        this.heap = heap;
    }

    /** Fields of the implied object go by their own names alone. */
    public void use(List<String> actorNames, @Nullable HeapObject impliedObject) {
        actors = actorNames;
        implied = impliedObject;
    }

    /** No actor writes the heap's copy of a shared word, so that still has the value from set-up. */
    void remember(long address, Slot slot) {
        long initial = slot.offset() < 0 ? 0 : slot.object().words[(int) (slot.offset() >> 3)];
        Word known = words.get(address);
        if (known == null || known.initial != initial) {
            words.put(address, new Word(slot.object(), slot.offset() & -Long.BYTES, initial));
        }
    }

    static void storedIn(JavaField field, HeapObject value) {
        if (value.nickname == null && (value.isIndexed() || (value.type.isJdk && !field.owner().isJdk))) {
            value.nickname = field.name();
        }
    }

    /** For a part that stands for its whole. */
    public static void nameAfter(HeapObject part, HeapObject whole) {
        part.nickname = requireNonNullElse(whole.nickname, whole.type.simpleName());
    }

    static boolean isHidden(Slot slot) {
        JavaField field = slot.object().fieldAt(slot.offset());
        return field != null ? field.isHidden() : slot.offset() < HeapObject.HEADER && slot.offset() != 0;
    }

    public long initialWord(long address) {
        Word word = words.get(address);
        return word == null ? 0 : word.initial;
    }

    public boolean isBookkeeping(long address) {
        return slotAt(address)
                .filter(slot -> isHidden(slot) && slot.object().shape != HeapObject.Shape.NATIVE)
                .isPresent();
    }

    public Optional<String> location(long address, int size) {
        return slotAt(address).map(slot -> {
            HeapObject object = slot.object();
            JavaField field = object.fieldAt(slot.offset());
            String half = size == Integer.BYTES && slot.size() == Long.BYTES
                    ? address % Long.BYTES == 0 ? "'s low half" : "'s high half"
                    : "";
            if (slot.offset() < HeapObject.HEADER) {
                return object.shape == HeapObject.Shape.NATIVE ? "the state of " + of(object) : of(object);
            } else if (field == null) {
                return of(object) + "[" + (slot.offset() - HeapObject.HEADER) / slot.size() + "]" + half;
            } else if (field.isHidden()) {
                return field.name().substring(1, field.name().length() - 1);
            }
            boolean isAtomic = object.type.name.startsWith("java/util/concurrent/atomic/")
                    && field.name().equals("value");
            return (object.equals(implied) ? field.name() : isAtomic ? of(object) : of(object) + "." + field.name())
                    + half;
        });
    }

    public Optional<String> value(long address, long bits, int size) {
        return slotAt(address)
                .filter(slot -> slot.size() == size && slot.kind() != TypeKind.CHAR)
                .map(slot -> {
                    long value = Slot.extend(slot.kind(), bits);
                    if (slot.offset() < HeapObject.HEADER && slot.object().shape == HeapObject.Shape.NATIVE) {
                        return value == 0 ? "allocated" : "freed";
                    }
                    return slot.kind() != TypeKind.REFERENCE
                            ? Arithmetic.text(value, slot.kind())
                            : Optional.ofNullable(heap.find(value))
                                    .map(this::byType)
                                    .orElse("null");
                });
    }

    String of(HeapObject object) {
        return object.nickname != null && !(object.meaning instanceof Integer)
                ? owned(object, object.nickname, 1)
                : byType(object);
    }

    private String byType(HeapObject object) {
        return switch (object.meaning) {
            case Integer thread -> thread >= 0 && thread < actors.size() ? actors.get(thread) : "the main thread";
            case JavaClass type -> type.simpleName() + ".class";
            case null, default ->
                owned(
                        object,
                        object.shape == HeapObject.Shape.NATIVE ? "native block" : object.type.simpleName(),
                        object.origin.ordinal());
        };
    }

    private String owned(HeapObject object, String name, int ordinal) {
        int maker = object.origin.maker();
        return (maker >= 0 && maker < actors.size() ? actors.get(maker) + "'s " : "")
                + name
                + (ordinal > 1 ? "#" + ordinal : "");
    }

    private Optional<Slot> slotAt(long address) {
        return Optional.ofNullable(words.get(address & -Long.BYTES)).map(word -> {
            long offset = word.offset + (address & 7);
            JavaField field = word.object.fieldAt(offset);
            return new Slot(
                    word.object,
                    offset,
                    field != null
                            ? field.kind()
                            : offset < HeapObject.HEADER ? TypeKind.INT : word.object.elementKind());
        });
    }
}
