package dev.reftorture.runtime;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;

/** The tallies that a test build keeps in front of each block. They outlive it. {@code ledger.h} has the same order. */
public enum Ledger {
    FREES(0),
    FATALS(1),
    /** The block's size where a free poisons it, and 0 where the engine sees a use after free for itself. */
    GUARDED_BYTES(2),
    DESTROYED_BY_A(3),
    DESTROYED_BY_B(4),
    /** The sum of all that destructors have read. */
    SEEN(5),
    /** Each element has a decimal digit of its own: 111 is three elements, cleaned once each. */
    CLEANED_BY_A(6),
    CLEANED_BY_B(7);

    public static final int BYTES = 64;

    /** Fills a freed block from its count onward. It is negative, so a decrement of it is fatal. */
    public static final long POISON = 0xDEADDEADDEADDEADL;

    /** A second destroyer would jump to a poisoned {@code elem_dec_fn}, so the words before the count are spared. */
    public static final long FIRST_POISONED_BYTE = Header.BYTES + Header.STRONG_COUNT;

    private final long offset;

    Ledger(int index) {
        this.offset = (long) index * Long.BYTES - BYTES;
    }

    public static Ledger destroyedBy(Side side) {
        return side == Side.A ? DESTROYED_BY_A : DESTROYED_BY_B;
    }

    /** What a test memory does with a fatal error. */
    public static void recordFatal(Memory memory, String cause, long block) {
        if (block == 0) {
            // No sample can carry this error, and it must not go unseen.
            memory.fatal(cause, block);
        } else {
            FATALS.add(memory, block, 1);
        }
    }

    public long addressIn(long block) {
        return block + offset;
    }

    /** Relaxed, so that keeping the books lends the runtime no ordering. Returns the tally before. */
    public long add(Memory memory, long block, long amount) {
        return memory.getAndAdd(addressIn(block), amount, Order.RELAXED);
    }

    public long read(Memory memory, long block) {
        return memory.load(addressIn(block), Order.RELAXED);
    }
}
