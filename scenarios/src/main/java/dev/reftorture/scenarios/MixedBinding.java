package dev.reftorture.scenarios;

import dev.reftorture.api.Memory;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.KitFunctions;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.twin.Twin;
import dev.reftorture.twin.memory.ForwardingMemory;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * C and the twin on the same objects. Each new thread gets the language that the one before it did not, and jcstress
 * starts fresh threads for each round, so two actors never have the same.
 */
record MixedBinding(KitFunctions kit, ThreadLocal<Binding> language) implements Binding {
    static Binding of(Binding c, Memory memory, @Nullable Control control) {
        Binding twin = Twin.forTestsBeside(c.kit(), new HeapOfC(memory, c.runtime()), control);
        AtomicInteger threads = new AtomicInteger();
        return new MixedBinding(c.kit(), ThreadLocal.withInitial(() -> threads.getAndIncrement() % 2 == 0 ? c : twin));
    }

    @Override
    public OriRuntime runtime() {
        return language.get().runtime();
    }

    @Override
    public long loadRelaxed(long address) {
        return language.get().loadRelaxed(address);
    }

    @Override
    public void storeRelaxed(long address, long value) {
        language.get().storeRelaxed(address, value);
    }

    /** Either language may free what the other allocated, so both use one heap. */
    private record HeapOfC(Memory inner, OriRuntime c) implements ForwardingMemory {
        @Override
        public long allocate(long bytes) {
            return Header.blockOf(c.alloc(bytes - Header.BYTES, BLOCK_ALIGNMENT));
        }

        @Override
        public void free(long block) {
            c.free(block + Header.BYTES, 0, BLOCK_ALIGNMENT);
        }

        @Override
        public void fatal(String cause, long block) {
            Ledger.recordFatal(inner, cause, block);
        }
    }
}
