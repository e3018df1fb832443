package dev.reftorture.twin.memory;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Header;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The twin of {@code ORI_RT_DEBUG=1}: a freed object is held back for a while, and a use of it is fatal. */
public final class GuardedMemory implements ForwardingMemory {
    private static final long MOST_HELD_BYTES = 64 << 20;

    private final Memory inner;
    private final ConcurrentNavigableMap<Long, Long> bytesOfHeld = new ConcurrentSkipListMap<>();
    private final Deque<Long> oldestFirst = new ArrayDeque<>();
    private long heldBytes;

    public GuardedMemory(Memory inner) {
        this.inner = inner;
    }

    @Override
    public Memory inner() {
        return inner;
    }

    @Override
    public long load(long address, Order order) {
        return inner.load(checked(address), order);
    }

    @Override
    public void store(long address, long value, Order order) {
        inner.store(checked(address), value, order);
    }

    @Override
    public long getAndAdd(long address, long delta, Order order) {
        return inner.getAndAdd(checked(address), delta, order);
    }

    @Override
    public long compareAndExchange(long address, long expected, long desired, Order order) {
        return inner.compareAndExchange(checked(address), expected, desired, order);
    }

    @Override
    public synchronized void free(long block) {
        long bytes = Header.BYTES + load(block + Header.BYTES + Header.DATA_SIZE, Order.PLAIN);
        bytesOfHeld.put(block, bytes);
        oldestFirst.add(block);
        heldBytes += bytes;
        while (heldBytes > MOST_HELD_BYTES && oldestFirst.size() > 1) {
            long released = oldestFirst.remove();
            heldBytes -= Objects.requireNonNull(bytesOfHeld.remove(released));
            inner.free(released);
        }
    }

    private long checked(long address) {
        Map.Entry<Long, Long> held = bytesOfHeld.floorEntry(address);
        if (held != null && address < held.getKey() + held.getValue()) {
            inner.fatal("use of the freed object 0x" + Long.toHexString(held.getKey() + Header.BYTES), held.getKey());
        }
        return address;
    }
}
