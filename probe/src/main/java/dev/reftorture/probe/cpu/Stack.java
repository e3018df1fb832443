package dev.reftorture.probe.cpu;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.probe.link.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One thread's stack, and the calls that are running on it. It starts as zeros. Only the words that other threads use are events. */
public final class Stack {
    private static final long GUARD_BYTES = 1 << 20;

    /** Room above the first frame, for an access that starts at the very top. */
    private static final int SLACK = 64;

    /** How far below {@link #start} a core begins. */
    private static final int FIRST_FRAME = 16;

    /** What a function of x86-64 may use below its stack pointer. */
    private static final int RED_ZONE = 128;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int LEAST_BYTES = 512;

    private static final Comparator<Range> INNERMOST_FIRST = Comparator.comparingLong(
                    (Range frame) -> frame.start() + frame.bytes())
            .thenComparingLong(Range::start);

    private final long top;

    /** The last byte of this but {@link #SLACK} is the one below the top. */
    private byte[] bytes = {};

    private long lowest;
    private @Nullable Caller callers;

    private long lastReturn;
    private long[] shared = {};
    private LongSupplier pointer = this::start;

    /** The frames that other threads may have pointers into. */
    private final NavigableSet<Range> exposed = new TreeSet<>(INNERMOST_FIRST);

    private ObjLongConsumer<Range> onLeaving = (_, _) -> {};

    /** A frame, and an instruction of the function that it belongs to. */
    public record Exposure(Range frame, long function) {}

    public Stack(int thread) {
        top = Layout.STACKS.start() + (thread + 1) * Layout.STACK_BYTES;
        lowest = top + SLACK - bytes.length;
    }

    /** Takes over what another stack of the same thread holds. */
    public void continueFrom(Stack earlier) {
        bytes = earlier.bytes.clone();
        lowest = earlier.lowest;
        callers = earlier.callers;
        lastReturn = earlier.lastReturn;
        if (!earlier.exposed.isEmpty()) {
            exposed.addAll(earlier.exposed);
        }
    }

    public Range range() {
        return new Range(top - Layout.STACK_BYTES, Layout.STACK_BYTES);
    }

    /** Takes the words in ascending order, and who hears of the end of each exposed frame, with the instruction. */
    public void share(long[] words, ObjLongConsumer<Range> listener) {
        shared = words;
        onLeaving = listener;
    }

    /** A core says where its stack pointer is. Returns the one that it interrupts. */
    public LongSupplier follow(LongSupplier stackPointer) {
        LongSupplier outer = pointer;
        pointer = stackPointer;
        return outer;
    }

    public boolean isPrivate(long address, int size) {
        return contains(address) && (shared.length == 0 || !isShared(address, size));
    }

    /** Returns the frame around an address, the first time that it is asked for one that has shared words. */
    public @Nullable Exposure expose(long address, long pc) {
        if (shared.length == 0 || !contains(address) || exposed.stream().anyMatch(frame -> frame.contains(address))) {
            return null;
        }
        long low = Math.min(pointer.getAsLong(), address & -Long.BYTES);
        long function = pc;
        Caller caller = callers;
        for (; caller != null && caller.stackPointer <= address; caller = caller.outer) {
            low = caller.stackPointer;
            function = caller.pc;
        }
        long high = address < pointer.getAsLong() - RED_ZONE
                ? pointer.getAsLong()
                : caller == null ? start() - FIRST_FRAME : caller.stackPointer;
        Range frame = new Range(low, high - low);
        return frame.contains(address) && isShared(low, frame.bytes()) && exposed.add(frame)
                ? new Exposure(frame, function)
                : null;
    }

    /** Ends the exposed frames that lie below the stack pointer. */
    public void dropDeadFrames(long pc) {
        leaveFrames(pointer.getAsLong(), pc);
    }

    /** Each word of the frames that have not ended, as this thread last wrote it. */
    public LongStream liveWords() {
        return LongStream.iterate(pointer.getAsLong() & -Long.BYTES, word -> word < start(), word -> word + Long.BYTES)
                .map(word -> read(word, Long.BYTES));
    }

    private boolean isShared(long address, long size) {
        int found = Arrays.binarySearch(shared, address & -Long.BYTES);
        return found >= 0 || (-found - 1 < shared.length && shared[-found - 1] < address + size);
    }

    private void leaveFrames(long stackPointer, long pc) {
        while (!exposed.isEmpty() && exposed.first().start() + exposed.first().bytes() <= stackPointer) {
            onLeaving.accept(exposed.removeFirst(), pc);
        }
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
        leave(stackPointer, pc);
        callers = new Caller(pc, stackPointer, callers);
    }

    /** Goes by the stack pointer, since an exception or a {@code longjmp} leaves many calls at once. */
    public void leave(long stackPointer, long pc) {
        lastReturn = pc;
        leaveFrames(stackPointer, pc);
        while (callers != null && callers.stackPointer <= stackPointer) {
            callers = callers.outer;
        }
    }

    /** Leaves every call. */
    public void unwind(long pc) {
        leave(Long.MAX_VALUE, pc);
        pointer = this::start;
    }

    /** The instruction that last left a frame, or made a call. */
    public long lastReturn() {
        return lastReturn;
    }

    /** How much a copy has to take. */
    public int bytesGrown() {
        return bytes.length;
    }

    byte[] contents() {
        return bytes;
    }

    private int indexOf(long address) {
        if (address < lowest) {
            byte[] grown = new byte[Math.max(LEAST_BYTES, 2 * Integer.highestOneBit((int) (top + SLACK - address)))];
            System.arraycopy(bytes, 0, grown, grown.length - bytes.length, bytes.length);
            bytes = grown;
            lowest = top + SLACK - bytes.length;
        }
        return (int) (address - lowest);
    }
}
