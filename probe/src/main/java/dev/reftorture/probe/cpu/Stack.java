package dev.reftorture.probe.cpu;

import dev.reftorture.explorer.source.Bytes;
import dev.reftorture.probe.link.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** One thread's stack, whose accesses are no events, and the calls that are running on it. It starts as zeros. */
public final class Stack {
    private static final long GUARD_BYTES = 1 << 20;

    /** Room above the first frame, for an access that starts at the very top. */
    private static final int SLACK = 64;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final long top;

    /** The last byte of this but {@link #SLACK} is the one below the top. */
    private byte[] bytes = new byte[1024];

    private long lowest;
    private @Nullable Caller callers;

    public Stack(int thread) {
        top = Layout.STACKS.start() + (thread + 1) * Layout.STACK_BYTES;
        lowest = top + SLACK - bytes.length;
    }

    public long start() {
        return top - SLACK;
    }

    /** Leaves out the guard at the bottom. */
    public boolean contains(long address) {
        return address < top && address >= top - Layout.STACK_BYTES + GUARD_BYTES;
    }

    public boolean overflowsAt(long address) {
        return address < top && address >= top - Layout.STACK_BYTES && !contains(address);
    }

    public long read(long address, int size) {
        int index = indexOf(address);
        return Bytes.truncate((long) LONGS.get(bytes, index), size);
    }

    public void write(long address, int size, long value) {
        int index = indexOf(address);
        LONGS.set(bytes, index, Bytes.insert((long) LONGS.get(bytes, index), 0, size, value));
    }

    public @Nullable Caller callers() {
        return callers;
    }

    /** Takes the stack pointer as it is before the call, and will be after it. */
    public void enter(long pc, long stackPointer) {
        leave(stackPointer);
        callers = new Caller(pc, stackPointer, callers);
    }

    /** Goes by the stack pointer, since an exception or a {@code longjmp} leaves many calls at once. */
    public void leave(long stackPointer) {
        while (callers != null && callers.stackPointer <= stackPointer) {
            callers = callers.outer;
        }
    }

    byte[] contents() {
        return bytes;
    }

    private int indexOf(long address) {
        if (address < lowest) {
            byte[] grown = new byte[2 * Integer.highestOneBit((int) (top + SLACK - address))];
            System.arraycopy(bytes, 0, grown, grown.length - bytes.length, bytes.length);
            bytes = grown;
            lowest = top + SLACK - bytes.length;
        }
        return (int) (address - lowest);
    }
}
