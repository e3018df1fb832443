package dev.reftorture.twin;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.runtime.Side;
import org.jspecify.annotations.Nullable;

/** Makes twins. */
public final class Twin {
    private Twin() {}

    public static OriRuntime on(Memory memory, FunctionTable functions) {
        return TwinRuntime.of(memory, new Steps(), functions);
    }

    /** The twin or a control with the test kit. The memory must keep a ledger in front of each block. */
    public static Binding forTests(Memory memory, @Nullable Control control) {
        Steps steps = control == null ? new Steps() : BrokenSteps.of(control);
        return new TwinBinding(TwinRuntime.of(memory, steps, new TwinKit(memory)), memory);
    }

    private record TwinBinding(OriRuntime runtime, Memory memory) implements Binding {
        @Override
        public long destructor(Side side) {
            return side == Side.A ? TwinKit.DESTROY_A : TwinKit.DESTROY_B;
        }

        @Override
        public long elementDestructor(Side side) {
            return side == Side.A ? TwinKit.CLEAN_A : TwinKit.CLEAN_B;
        }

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
