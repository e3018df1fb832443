package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.blockOf;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.KitFunctions;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.OriRuntime;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The twin of the functions in {@code kit.c}.
 *
 * @param runtime set once, since the runtime and its kit call each other
 */
record TwinKit(Memory memory, KitFunctions words, AtomicReference<OriRuntime> runtime) implements FunctionTable {
    static final KitFunctions OWN_WORDS = new KitFunctions(0xDA, 0xDB, 0xCA, 0xCB, 0xE1, 0xE2, 0xE3);

    private static final long INDEX_BITS = 7;

    @Override
    public void call(long function, long argument) {
        if (function == words.destroyA() || function == words.destroyB()) {
            destroy(argument, function == words.destroyA() ? Ledger.DESTROYED_BY_A : Ledger.DESTROYED_BY_B);
        } else if (function == words.cleanA() || function == words.cleanB()) {
            clean(argument, function == words.cleanA() ? Ledger.CLEANED_BY_A : Ledger.CLEANED_BY_B);
        } else if (function == words.retainSlot()) {
            runtime.getPlain().inc(objectIn(argument));
        } else if (function == words.releaseSlot()) {
            runtime.getPlain().dec(objectIn(argument), words.destroyA());
        } else if (function == words.destroyLink()) {
            Ledger.DESTROYED_BY_A.add(memory, blockOf(argument), 1);
            runtime.getPlain().dec(objectIn(argument), function);
        } else {
            throw new IllegalArgumentException("No function at " + Long.toHexString(function));
        }
    }

    /** 0 for a slot in a block that a broken variant has already freed. */
    private long objectIn(long slot) {
        long word = memory.load(slot, Order.PLAIN);
        return word == Ledger.POISON ? 0 : word;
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
