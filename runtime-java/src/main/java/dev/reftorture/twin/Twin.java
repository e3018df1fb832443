package dev.reftorture.twin;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.KitFunctions;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.twin.memory.GuardedMemory;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Makes twins. */
public final class Twin {
    private Twin() {}

    /** The twin as it ships. It obeys {@code ORI_TRACE_RC} and {@code ORI_CHECK_LEAKS}. */
    public static OriRuntime on(Memory memory, FunctionTable functions) {
        return TwinRuntime.of(memory, new Steps(), functions, Diagnostics.ofProcess(false));
    }

    /** The twin or a control with the caller's own destructors, and no diagnostics. */
    public static OriRuntime on(Memory memory, FunctionTable functions, @Nullable Control control) {
        return TwinRuntime.of(
                memory, control == null ? new Steps() : BrokenSteps.of(control), functions, Diagnostics.OFF);
    }

    /** The debug build, which also lists what leaks and obeys {@code ORI_RT_DEBUG}. */
    public static OriRuntime debugOn(Memory memory, FunctionTable functions) {
        Memory guarded = Switches.OF_PROCESS.guarding() ? new GuardedMemory(memory) : memory;
        return TwinRuntime.of(guarded, new Steps(), functions, Diagnostics.ofProcess(true));
    }

    /**
     * The twin or a control with the test kit and no diagnostics, as a model checker needs it. The memory must keep a
     * ledger in front of each block.
     */
    public static Binding forTests(Memory memory, @Nullable Control control) {
        return withKit(memory, control, TwinKit.OWN_WORDS, Diagnostics.OFF);
    }

    /** As {@link #forTests}, but it obeys the environment as the C test build does. */
    public static Binding forTestsWithDiagnostics(Memory memory, @Nullable Control control) {
        return withKit(memory, control, TwinKit.OWN_WORDS, Diagnostics.ofProcess(false));
    }

    /** As {@link #forTests}, but its kit answers to another's words, so that the two can share a header. */
    public static Binding forTestsBeside(KitFunctions words, Memory memory, @Nullable Control control) {
        return withKit(memory, control, words, Diagnostics.OFF);
    }

    private static Binding withKit(
            Memory memory, @Nullable Control control, KitFunctions words, Diagnostics diagnostics) {
        Steps steps = control == null ? new Steps() : BrokenSteps.of(control);
        TwinKit kit = new TwinKit(memory, words, new AtomicReference<>());
        OriRuntime runtime = TwinRuntime.of(memory, steps, kit, diagnostics);
        kit.runtime().set(runtime);
        return new TwinBinding(runtime, words, memory);
    }

    private record TwinBinding(OriRuntime runtime, KitFunctions kit, Memory memory) implements Binding {
        @Override
        public long loadRelaxed(long address) {
            return memory.load(address, Order.RELAXED);
        }

        @Override
        public void storeRelaxed(long address, long value) {
            memory.store(address, value, Order.RELAXED);
        }
    }
}
