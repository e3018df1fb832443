package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.MemoryOrder;
import java.lang.classfile.TypeKind;
import java.lang.reflect.Modifier;

/** A field. Each has a word of its own, at this offset in its object or among its class's statics. */
public record JavaField(JavaClass owner, String name, String descriptor, int flags, long offset) {
    public TypeKind kind() {
        return TypeKind.fromDescriptor(descriptor);
    }

    public boolean isStatic() {
        return Modifier.isStatic(flags);
    }

    public boolean isFinal() {
        return Modifier.isFinal(flags);
    }

    /** Whether the interpreter added it, for state that a JVM keeps outside the heap. */
    public boolean isHidden() {
        return name.startsWith("<");
    }

    public MemoryOrder order() {
        return Modifier.isVolatile(flags) ? MemoryOrder.SEQ_CST : MemoryOrder.UNORDERED;
    }
}
