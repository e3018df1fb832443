package dev.reftorture.junit;

import dev.reftorture.api.Memory;
import dev.reftorture.api.MemoryAdapter;
import dev.reftorture.api.Order;
import java.util.function.LongConsumer;

/** A correct count with weak references. Each subclass departs from it in one way. */
class OnMemory implements MemoryAdapter {
    private static final long WEAK = 8;
    private static final long PAYLOAD = 16;

    final Memory memory;
    private final LongConsumer destroyed;

    OnMemory(Memory memory, LongConsumer destroyed) {
        this.memory = memory;
        this.destroyed = destroyed;
    }

    @Override
    public long create() {
        long object = memory.allocate(PAYLOAD + PAYLOAD_WORDS * Long.BYTES);
        for (long at = 0; at < PAYLOAD + PAYLOAD_WORDS * Long.BYTES; at += Long.BYTES) {
            memory.store(object + at, at < PAYLOAD ? 1 : 0, Order.PLAIN);
        }
        return object;
    }

    @Override
    public long retain(long object) {
        memory.getAndAdd(object, 1, Order.RELAXED);
        return object;
    }

    @Override
    public void release(long object) {
        if (decrement(object) == 1) {
            memory.fence(Order.ACQUIRE);
            destroyed.accept(payload(object));
            releaseWeak(object);
        }
    }

    long decrement(long object) {
        return memory.getAndAdd(object, -1, Order.RELEASE);
    }

    @Override
    public long payload(long object) {
        return object + PAYLOAD;
    }

    @Override
    public long downgrade(long object) {
        memory.getAndAdd(object + WEAK, 1, Order.RELAXED);
        return object;
    }

    @Override
    public long upgrade(long object) {
        long count = memory.load(object, Order.RELAXED);
        while (count != 0) {
            long seen = memory.compareAndExchange(object, count, count + 1, Order.ACQUIRE);
            if (seen == count) {
                return object;
            }
            count = seen;
        }
        return 0;
    }

    @Override
    public void releaseWeak(long object) {
        if (memory.getAndAdd(object + WEAK, -1, Order.ACQ_REL) == 1) {
            memory.free(object);
        }
    }

    @Override
    public void makeImmortal(long object) {
        memory.store(object, 1L << 40, Order.RELAXED);
    }

    static final class RelaxedDecrement extends OnMemory {
        RelaxedDecrement(Memory memory, LongConsumer destroyed) {
            super(memory, destroyed);
        }

        @Override
        long decrement(long object) {
            return memory.getAndAdd(object, -1, Order.RELAXED);
        }
    }

    /** Each actor, run alone, finds the scratch field as it left it. */
    static final class SharedField extends OnMemory {
        private long scratch;

        SharedField(Memory memory, LongConsumer destroyed) {
            super(memory, destroyed);
        }

        @Override
        long decrement(long object) {
            scratch = super.decrement(object);
            long before = scratch;
            scratch = 0;
            return before;
        }
    }

    static final class Hangs extends OnMemory {
        Hangs(Memory memory, LongConsumer destroyed) {
            super(memory, destroyed);
        }

        @Override
        long decrement(long object) {
            while (true) {
                Thread.onSpinWait();
            }
        }
    }

    static final class Exits extends OnMemory {
        Exits(Memory memory, LongConsumer destroyed) {
            super(memory, destroyed);
            System.exit(0);
        }
    }
}
