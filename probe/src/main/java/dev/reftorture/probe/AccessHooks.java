package dev.reftorture.probe;

import dev.reftorture.probe.compile.ProbedBinary;
import java.util.function.ToLongFunction;

/** ThreadSanitizer's hooks for plain accesses and calls, and our own for instructions that have none. */
final class AccessHooks {
    private AccessHooks() {}

    static void addTo(Imports imports) {
        imports.hook("__tsan_init __tsan_ignore_thread_begin __tsan_ignore_thread_end", _ -> {});
        imports.hook("__tsan_func_entry", call -> call.thread().enter(call));
        imports.hook("__tsan_func_exit", call -> {
            call.thread().leave();
            call.memory().afterCall();
        });
        for (int size : new int[] {1, 2, 4, 8, 16}) {
            addAccesses(imports, String.valueOf(size), _ -> size);
        }
        addAccesses(imports, "_range", call -> call.argument(1));
        imports.hook("__tsan_vptr_read", call -> call.memory().beforeRead(call.argument(0), Long.BYTES, call));
        imports.hook("__tsan_vptr_update", call -> call.memory().beforeWrite(call.argument(0), Long.BYTES, call));
        imports.procedure(ProbedBinary.INLINE_ASSEMBLY, call -> {
            throw call.cannotSee("inline assembly");
        });
        imports.procedure(ProbedBinary.INTRINSIC, call -> {
            throw call.cannotSee("a processor intrinsic");
        });
    }

    private static void addAccesses(Imports imports, String suffix, ToLongFunction<Call> bytes) {
        Imports.Action read = call -> call.memory().beforeRead(call.argument(0), bytes.applyAsLong(call), call);
        Imports.Action write = call -> call.memory().beforeWrite(call.argument(0), bytes.applyAsLong(call), call);
        imports.hook("__tsan_read" + suffix + " __tsan_unaligned_read" + suffix, read);
        imports.hook("__tsan_write" + suffix + " __tsan_unaligned_write" + suffix, write);
        imports.hook(
                ProbedBinary.UPDATE + suffix,
                call -> call.memory().beforeUpdate(call.argument(0), bytes.applyAsLong(call), call));
    }
}
