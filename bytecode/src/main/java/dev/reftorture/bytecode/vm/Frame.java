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

    /** Tells it from its thread's other frames. */
    final long number;

    /** Whether it and all its callers were called from bytecode, or as an actor's whole work. */
    final boolean canBeResumed;

    /** The first argument, which the code may overwrite in its locals. */
    final long receiver;

    final long[] slots;
    int top;
    int current;
    int next;
    long result;

    /** The method that the current instruction has called. */
    @Nullable
    JavaMethod callee;

    Frame(JavaThread thread, JavaMethod method, int locals, int operands, long receiver) {
        this.receiver = receiver;
        this.thread = thread;
        this.method = method;
        caller = thread.frame;
        depth = caller == null ? 0 : caller.depth + 1;
        slots = new long[locals + operands];
        top = locals;
        number = thread.frames++;
        canBeResumed = method.equals(thread.pauses.calledDirectly)
                && !method.hasIntrinsic()
                && (caller == null || caller.canBeResumed);
        thread.pauses.calledDirectly = null;
    }

    /** A copy for another run of the thread, with copies of its callers. */
    Frame(JavaThread thread, Frame earlier) {
        this.thread = thread;
        method = earlier.method;
        caller = earlier.caller == null ? null : new Frame(thread, earlier.caller);
        depth = earlier.depth;
        number = earlier.number;
        canBeResumed = earlier.canBeResumed;
        receiver = earlier.receiver;
        slots = earlier.slots.clone();
        top = earlier.top;
        current = earlier.current;
        next = earlier.next;
        callee = earlier.callee;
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
