package example;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import java.util.function.LongConsumer;

/** Counted boxes off the Java heap. A box is its count, and then its contents. */
public record Boxes(Memory memory, LongConsumer destructor) {
    public long allocate(int words) {
        long box = memory.allocate((1L + words) * Long.BYTES);
        memory.store(box, 1, Order.RELAXED);
        for (int word = 0; word < words; word++) {
            memory.store(contents(box) + (long) word * Long.BYTES, 0, Order.PLAIN);
        }
        return box;
    }

    public long contents(long box) {
        return box + Long.BYTES;
    }

    public void retain(long box) {
        memory.getAndAdd(box, 1, Order.RELAXED);
    }

    public void release(long box) {
        if (memory.getAndAdd(box, -1, Order.RELEASE) == 1) {
            memory.fence(Order.ACQUIRE);
            destructor.accept(contents(box));
            memory.free(box);
        }
    }

    public boolean isUnique(long box) {
        return memory.load(box, Order.ACQUIRE) == 1;
    }
}
