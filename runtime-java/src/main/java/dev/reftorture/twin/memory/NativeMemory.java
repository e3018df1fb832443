package dev.reftorture.twin.memory;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;

/**
 * The process's real memory. docs/runtime.md has the table from orders to access modes. Orders are compared with
 * {@code ==}, which the JIT folds away, and not in a switch, which it does not.
 */
public record NativeMemory() implements Memory {
    private static final MemorySegment EVERYTHING = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
    private static final VarHandle WORD = JAVA_LONG.varHandle();

    // An arena frees all its segments or none, and closing a shared one stops every thread.
    private static final MethodHandle MALLOC = libc("malloc", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
    private static final MethodHandle FREE = libc("free", FunctionDescriptor.ofVoid(JAVA_LONG));

    /** What a shell reports for a process that called abort. */
    private static final int ABORTED = 134;

    @Override
    public long load(long address, Order order) {
        if (order == Order.PLAIN) {
            return (long) WORD.get(EVERYTHING, address);
        } else if (order == Order.RELAXED) {
            return (long) WORD.getOpaque(EVERYTHING, address);
        } else if (order == Order.ACQUIRE) {
            return (long) WORD.getAcquire(EVERYTHING, address);
        }
        return (long) WORD.getVolatile(EVERYTHING, address);
    }

    @Override
    public void store(long address, long value, Order order) {
        if (order == Order.PLAIN) {
            WORD.set(EVERYTHING, address, value);
        } else if (order == Order.RELAXED) {
            WORD.setOpaque(EVERYTHING, address, value);
        } else if (order == Order.RELEASE) {
            WORD.setRelease(EVERYTHING, address, value);
        } else {
            WORD.setVolatile(EVERYTHING, address, value);
        }
    }

    /** Java has no relaxed form, and the weaker forms that it has are retry loops where this is one instruction. */
    @Override
    public long getAndAdd(long address, long delta, Order order) {
        return (long) WORD.getAndAdd(EVERYTHING, address, delta);
    }

    @Override
    public long compareAndExchange(long address, long expected, long desired, Order order) {
        return (long) WORD.compareAndExchange(EVERYTHING, address, expected, desired);
    }

    @Override
    public void fence(Order order) {
        if (order == Order.ACQUIRE || order == Order.ACQ_REL) {
            VarHandle.acquireFence();
        }
        if (order == Order.RELEASE || order == Order.ACQ_REL) {
            VarHandle.releaseFence();
        }
        if (order == Order.SEQ_CST) {
            VarHandle.fullFence();
        }
    }

    /** Aligns by hand, and keeps what malloc returned in the word before the block. */
    @Override
    public long allocate(long bytes) {
        long allocation;
        try {
            allocation = (long) MALLOC.invokeExact(bytes + BLOCK_ALIGNMENT);
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot call malloc", e);
        }
        if (allocation == 0) {
            return 0;
        }
        long block = (allocation + BLOCK_ALIGNMENT) & -BLOCK_ALIGNMENT;
        store(block - Long.BYTES, allocation, Order.PLAIN);
        return block;
    }

    @Override
    public void free(long block) {
        try {
            FREE.invokeExact(load(block - Long.BYTES, Order.PLAIN));
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot call free", e);
        }
    }

    @Override
    public void fatal(String cause, long block) {
        System.err.println("ori: fatal: " + cause);
        Runtime.getRuntime().halt(ABORTED);
    }

    private static MethodHandle libc(String name, FunctionDescriptor descriptor) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), descriptor);
    }
}
