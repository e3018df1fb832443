package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.blockOf;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.Ledger;

/** The twin of the destructors in {@code kit.c}. */
record TwinKit(Memory memory) implements FunctionTable {
    static final int DESTROY_A = 0xDA;
    static final int DESTROY_B = 0xDB;
    static final int CLEAN_A = 0xCA;
    static final int CLEAN_B = 0xCB;

    private static final long INDEX_BITS = 7;

    @Override
    public void call(long function, long argument) {
        switch (Math.toIntExact(function)) {
            case DESTROY_A -> destroy(argument, Ledger.DESTROYED_BY_A);
            case DESTROY_B -> destroy(argument, Ledger.DESTROYED_BY_B);
            case CLEAN_A -> clean(argument, Ledger.CLEANED_BY_A);
            case CLEAN_B -> clean(argument, Ledger.CLEANED_BY_B);
            default -> throw new IllegalArgumentException("No function at " + Long.toHexString(function));
        }
    }

    private void destroy(long object, Ledger by) {
        long sum = 0;
        for (long word = 0; word < Binding.PAYLOAD_WORDS; word++) {
            sum += memory.load(object + word * Long.BYTES, Order.PLAIN);
        }
        Ledger.SEEN.add(memory, blockOf(object), sum);
        by.add(memory, blockOf(object), 1);
    }

    private void clean(long element, Ledger by) {
        long tag = memory.load(element, Order.PLAIN);
        if (tag == Ledger.POISON) {
            // Another thread has freed the buffer. This one's free will be tallied too.
            return;
        }
        long block = blockOf(tag & ~INDEX_BITS);
        Ledger.SEEN.add(memory, block, memory.load(element + Long.BYTES, Order.PLAIN));
        by.add(memory, block, Math.powExact(10L, (int) (tag & INDEX_BITS)));
    }
}
