package dev.reftorture.soak.run;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.natives.CRuntime;
import dev.reftorture.natives.CriticalLibrary;
import dev.reftorture.natives.JnaRuntime;
import dev.reftorture.natives.RuntimeBuilds;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.twin.memory.NativeMemory;
import dev.reftorture.twin.memory.QuarantineMemory;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A test build of a runtime, with what compiled code needs beside it.
 *
 * @param quarantined whether freed blocks stay readable. If not, the engine sees a use after free for itself
 * @param staleReads how often the destructors have been given freed memory
 */
public record Platform(
        OriRuntime runtime, Memory memory, Destructors destructors, boolean quarantined, LongSupplier staleReads) {
    /** Opening {@code c-jna} rebinds any earlier such platform. */
    public static Platform open(HardwareSubject subject, @Nullable Control control) {
        Memory memory = new NativeMemory();
        if (subject == HardwareSubject.JAVA) {
            return twin(QuarantineMemory.forStress(memory), memory, true, control);
        }
        Path file = RuntimeBuilds.forTests(control);
        CriticalLibrary library = new CriticalLibrary(file);
        long staleReads = library.addressOf("soak_stale_reads");
        return new Platform(
                subject == HardwareSubject.C_JNA ? JnaRuntime.load(file) : CRuntime.in(library),
                memory,
                Destructors.inC(library::addressOf),
                true,
                () -> memory.load(staleReads, Order.RELAXED));
    }

    /** The twin on an engine's memory, which must keep a ledger in front of each block. */
    public static Platform twinOn(Memory memory, @Nullable Control control) {
        return twin(memory, memory, false, control);
    }

    private static Platform twin(Memory heap, Memory memory, boolean quarantined, @Nullable Control control) {
        TwinDestructors twin = new TwinDestructors(heap, control);
        return new Platform(twin.runtime(), memory, TwinDestructors.NAMES, quarantined, twin::staleReads);
    }
}
