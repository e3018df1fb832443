package dev.reftorture.probe;

import dev.reftorture.probe.InstructionAccesses.Spelling;
import dev.reftorture.probe.compile.ProbedBinary;
import java.util.Map;

/** ThreadSanitizer's hooks for plain accesses. The instruction that follows makes the access, with a hook or without. */
final class AccessHooks {
    private AccessHooks() {}

    static void addTo(Imports imports) {
        imports.procedure(
                "__tsan_init __tsan_ignore_thread_begin __tsan_ignore_thread_end __tsan_func_entry __tsan_func_exit",
                _ -> {});
        Map<String, Spelling> spellings = Map.of(
                "__tsan_",
                Spelling.PLAIN,
                ProbedBinary.VOLATILE,
                Spelling.VOLATILE,
                ProbedBinary.RELAXED,
                Spelling.RELAXED);
        for (boolean writes : new boolean[] {false, true}) {
            String verb = writes ? "write" : "read";
            spellings.forEach((prefix, spelling) -> {
                for (int size : new int[] {1, 2, 4, 8, 16}) {
                    imports.function(
                            prefix + verb + size + " " + prefix.replace("__tsan_", "__tsan_unaligned_") + verb + size,
                            call -> announce(call, size, writes, spelling));
                }
            });
            imports.function(
                    "__tsan_" + verb + "_range", call -> announce(call, call.argument(1), writes, Spelling.PLAIN));
            imports.function(
                    writes ? "__tsan_vptr_update" : "__tsan_vptr_read",
                    call -> announce(call, Long.BYTES, writes, Spelling.PLAIN));
        }
    }

    private static long announce(Call call, long bytes, boolean writes, Spelling spelling) {
        call.thread()
                .accesses
                .announce(
                        call.argument(0), bytes, writes, spelling, call.place().pc());
        return 0;
    }
}
