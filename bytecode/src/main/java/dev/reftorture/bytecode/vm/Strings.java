package dev.reftorture.bytecode.vm;

import java.lang.classfile.TypeKind;

/** Copies text into and out of the interpreted heap. */
public final class Strings {
    private Strings() {}

    public static long make(JavaThread thread, String text) {
        boolean wide = text.chars().anyMatch(unit -> unit > 0xFF);
        JavaClass type = thread.vm.classes.get("java/lang/String");
        HeapObject string = thread.allocate(type, null);
        HeapObject bytes = thread.allocateArray(thread.vm.classes.get("[B"), wide ? 2L * text.length() : text.length());
        for (int index = 0; index < text.length(); index++) {
            thread.memory.store(unit(bytes, wide, index), text.charAt(index));
        }
        thread.set(string, "value", bytes.handle);
        thread.set(string, "coder", wide ? 1 : 0);
        thread.memory.freeze(string, type);
        return string.handle;
    }

    public static String read(JavaThread thread, long handle) {
        HeapObject bytes = thread.object(thread.get(handle, "value"));
        boolean wide = thread.get(handle, "coder") != 0;
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < (wide ? bytes.length / 2 : bytes.length); index++) {
            text.append((char) (thread.memory.load(unit(bytes, wide, index)) & (wide ? 0xFFFF : 0xFF)));
        }
        return text.toString();
    }

    /** What {@code String.valueOf} gives. */
    public static String of(JavaThread thread, long value, TypeKind kind) {
        if (kind != TypeKind.REFERENCE) {
            return Arithmetic.text(value, kind);
        }
        long text = value == 0 ? 0 : thread.invoke(value, "toString()Ljava/lang/String;");
        return text == 0 ? "null" : read(thread, text);
    }

    private static Slot unit(HeapObject bytes, boolean wide, int index) {
        return wide ? new Slot(bytes, HeapObject.HEADER + 2L * index, TypeKind.CHAR) : bytes.element(index);
    }
}
