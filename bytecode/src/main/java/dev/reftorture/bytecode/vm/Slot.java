package dev.reftorture.bytecode.vm;

import java.lang.classfile.TypeKind;

/** A value's place: a field, an element, or any bytes of an object that {@code Unsafe} can name. */
public record Slot(HeapObject object, long offset, TypeKind kind) {
    public static int sizeOf(TypeKind kind) {
        return switch (kind) {
            case BOOLEAN, BYTE -> 1;
            case CHAR, SHORT -> 2;
            case INT, FLOAT, REFERENCE -> 4;
            case LONG, DOUBLE -> 8;
            case VOID -> 0;
        };
    }

    /** The value that the low bytes stand for. */
    public static long extend(TypeKind kind, long bits) {
        return switch (kind) {
            case BOOLEAN, BYTE -> (byte) bits;
            case CHAR -> (char) bits;
            case SHORT -> (short) bits;
            case INT, FLOAT, REFERENCE -> (int) bits;
            case LONG, DOUBLE, VOID -> bits;
        };
    }

    public int size() {
        return sizeOf(kind);
    }

    public boolean isAligned() {
        return offset % size() == 0;
    }

    /** Its word's place on the explorer's machine. */
    long word() {
        return Heap.addressOf(object.id, offset >> 3);
    }

    long address() {
        return word() + (offset & 7);
    }

    /** Whether it is a final field that got its value before the actors started. */
    boolean isConstant() {
        JavaField field = object.fieldAt(offset);
        return field != null
                && field.isFinal()
                && (field.isStatic() ? field.owner().ready : object.origin.maker() < JavaThread.FINAL_PHASE);
    }
}
