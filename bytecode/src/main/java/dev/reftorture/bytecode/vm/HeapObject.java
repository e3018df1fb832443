package dev.reftorture.bytecode.vm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Allocation;
import java.lang.classfile.TypeKind;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object, an array, a class's statics or a block of native memory. It has the same identity in every run that makes
 * it: its maker, its type, and how many of that type its maker had made. So a thread that runs alone can use an object
 * that another thread makes.
 */
public final class HeapObject {
    /** The first word is the monitor. The second is the wait set, how far initialisation is, or whether it is freed. */
    public static final long HEADER = 16;

    public enum Shape {
        INSTANCE,
        ARRAY,
        STATICS,
        NATIVE
    }

    /** The objects of one type that one thread, or one class's initialiser, has made. */
    record Origin(int maker, long seed, int ordinal) {}

    public final int handle;
    public final JavaClass type;
    public final Shape shape;
    public final int length;

    /** What the interpreter knows of it, such as the class of a {@code Class}. */
    public final @Nullable Object meaning;

    final long id;
    final Origin origin;
    final long[] words;

    /** The field that it was first stored in. That names an array or an atomic better than its type does. */
    @Nullable
    String nickname;

    HeapObject(int handle, long id, Origin origin, JavaClass type, Shape shape, int length, @Nullable Object meaning) {
        this.handle = handle;
        this.id = id;
        this.origin = origin;
        this.type = type;
        this.shape = shape;
        this.length = length;
        this.meaning = meaning;
        words = new long[(int) ((bytes() + Long.BYTES - 1) / Long.BYTES)];
        if (shape == Shape.NATIVE) {
            Arrays.fill(
                    words,
                    2,
                    words.length,
                    Long.parseUnsignedLong(
                            Integer.toHexString(Allocation.UNDEFINED_BYTE).repeat(Long.BYTES), 16));
        }
    }

    /** With the header. */
    public long bytes() {
        return HEADER
                + (isIndexed() ? (long) length * Slot.sizeOf(elementKind()) : (long) fields().size() * Long.BYTES);
    }

    public int identityHash() {
        return (int) (id >>> 33);
    }

    /** A place for data of the harness that goes with this object. It is the same in every process. */
    public long address() {
        return Heap.addressOf(id, -Integer.MAX_VALUE) & -64;
    }

    public Slot element(long index) {
        return new Slot(this, HEADER + index * Slot.sizeOf(elementKind()), elementKind());
    }

    public Slot slot(JavaField field) {
        return new Slot(this, field.offset(), field.kind());
    }

    public List<JavaField> fields() {
        return shape == Shape.STATICS ? type.staticFields : type.instanceFields;
    }

    public boolean isIndexed() {
        return shape == Shape.ARRAY || shape == Shape.NATIVE;
    }

    public TypeKind elementKind() {
        return requireNonNull(type.component).kind;
    }

    @Nullable
    JavaField fieldAt(long offset) {
        return isIndexed() || offset < HEADER ? null : fields().get((int) ((offset - HEADER) / Long.BYTES));
    }
}
