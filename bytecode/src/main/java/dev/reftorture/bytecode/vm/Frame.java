package dev.reftorture.bytecode.vm;

import java.lang.classfile.TypeKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call's locals, and after them its operands. A long or a double has its value in the first of two slots. */
final class Frame {
    static final int RETURNED = -1;

    final JavaThread thread;
    final JavaMethod method;
    final @Nullable Frame caller;
    final int depth;
    final long[] slots;
    int top;
    int current;
    int next;
    long result;

    /** The method that the current instruction has called. */
    @Nullable
    JavaMethod callee;

    Frame(JavaThread thread, JavaMethod method, int locals, int operands) {
        this.thread = thread;
        this.method = method;
        caller = thread.frame;
        depth = caller == null ? 0 : caller.depth + 1;
        slots = new long[locals + operands];
        top = locals;
    }

    void push(long value) {
        slots[top++] = value;
    }

    void push(TypeKind kind, long value) {
        if (kind != TypeKind.VOID) {
            slots[top] = value;
            top += kind.slotSize();
        }
    }

    long pop() {
        return slots[--top];
    }

    long pop(TypeKind kind) {
        top -= kind.slotSize();
        return kind == TypeKind.VOID ? 0 : slots[top];
    }

    long[] pop(List<TypeKind> kinds) {
        long[] values = new long[kinds.size()];
        for (int index = values.length - 1; index >= 0; index--) {
            values[index] = pop(kinds.get(index));
        }
        return values;
    }

    void jump(int target) {
        next = target;
        if (target <= current) {
            thread.loops.wentRound(this);
        }
    }
}
