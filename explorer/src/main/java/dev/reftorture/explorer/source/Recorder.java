package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Wide;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The machine that one thread runs on. It breaks each call into aligned reads and writes. */
final class Recorder implements Machine {
    private static final int MUTEX_BYTES = 4;

    private final Pipeline pipeline;
    private final Allocator allocator;
    private final Managed managed;
    private final boolean seqCstLocks;
    private final BooleanSupplier mayAbort;

    /** Null for a phase that runs alone. */
    private final @Nullable Layout layout;

    Recorder(
            Pipeline pipeline,
            Allocator allocator,
            @Nullable Layout layout,
            Managed managed,
            boolean seqCstLocks,
            BooleanSupplier mayAbort) {
        this.mayAbort = mayAbort;
        this.seqCstLocks = seqCstLocks;
        this.managed = managed;
        this.pipeline = pipeline;
        this.allocator = allocator;
        this.layout = layout;
    }

    @Override
    public long load(long address, int size, MemoryOrder order, Supplier<Site> site) {
        if (order == MemoryOrder.PLAIN && !isAligned(address, size)) {
            int half = size / 2;
            return load(address, half, order, site) | load(address + half, half, order, site) << (Byte.SIZE * half);
        }
        return read(new Operation.Read(address, size, order, Form.SINGLE, 0, order), site)
                .data();
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        if (order == MemoryOrder.PLAIN && !isAligned(address, size)) {
            int half = size / 2;
            store(address, half, value, order, site);
            store(address + half, half, value >>> (Byte.SIZE * half), order, site);
        } else {
            store(address, size, value, order, Form.SINGLE, site);
        }
    }

    private void store(long address, int size, long value, MemoryOrder order, Form form, Supplier<Site> site) {
        requireAligned(address, size, site);
        boolean partial = layout != null && layout.locate(address, size).size() > size;
        if (partial) {
            pipeline.play(new Operation.Read(address, size, order, Form.MERGE, 0, order), site);
        }
        write(address, size, value, order, partial ? Form.MERGE : form, site);
    }

    @Override
    public long readModifyWrite(
            Operator operator, long address, int size, long operand, MemoryOrder order, Supplier<Site> site) {
        Form form = operator == Operator.EXCHANGE ? Form.SWAP : Form.UPDATE;
        long old = read(new Operation.Read(address, size, order, form, 0, order), site)
                .data();
        write(address, size, operator.apply(old, operand, size), order, form, site);
        return old;
    }

    @Override
    public Exchange compareExchange(
            long address,
            int size,
            long expected,
            long desired,
            MemoryOrder success,
            MemoryOrder failure,
            boolean weak,
            Supplier<Site> site) {
        Form form = weak ? Form.WEAK_COMPARE : Form.COMPARE;
        return compare(
                new Operation.Read(address, size, success, form, Bytes.truncate(expected, size), failure),
                desired,
                site);
    }

    @Override
    public void fence(MemoryOrder order, Supplier<Site> site) {
        pipeline.play(new Operation.Fence(order), site);
    }

    @Override
    public long allocate(Allocation request, Supplier<Site> site) {
        Operation.Allocate allocate = allocator.allocate(request);
        pipeline.play(allocate == null ? new Operation.Bounded(allocator.exhausted()) : allocate, site);
        return allocate == null ? 0 : allocate.address();
    }

    @Override
    public void free(long address, Supplier<Site> site) {
        if (address != 0) {
            pipeline.play(new Operation.Free(address), site);
        }
    }

    @Override
    public long blockSize(long address, Supplier<Site> site) {
        return pipeline.play(new Operation.SizeOf(address), site).value;
    }

    @Override
    public void exemptFromLeaks(long address) {
        pipeline.play(new Operation.Exempt(address), () -> SourceLine.NONE);
    }

    @Override
    public void lock(long address, Supplier<Site> site) {
        take(address, Form.LOCK, site);
    }

    @Override
    public boolean tryLock(long address, Supplier<Site> site) {
        return take(address, Form.TRY_LOCK, site);
    }

    @Override
    public void unlock(long address, Supplier<Site> site) {
        store(address, MUTEX_BYTES, 0, ofLock(MemoryOrder.RELEASE), Form.UNLOCK, site);
    }

    @Override
    public void fatal(String message, Supplier<Site> site) {
        pipeline.play(new Operation.Fatal(message), site);
    }

    @Override
    public void abort(String message, Supplier<Site> site) {
        if (mayAbort.getAsBoolean()) {
            pipeline.play(new Operation.Exit(), site);
            managed.setAside();
        }
        fatal(message, site);
    }

    @Override
    public void raise(String key, String sentence, Supplier<Site> site) {
        pipeline.play(new Operation.Raise(key, sentence), site);
    }

    @Override
    public void cannotSee(String clause, Supplier<Site> site) {
        pipeline.play(new Operation.Unseen(clause), site);
    }

    @Override
    public void passOver(String clause, Supplier<Site> site) {
        pipeline.play(new Operation.PassedOver(clause), site);
    }

    @Override
    public void note(String text, Supplier<Site> site) {
        pipeline.play(new Operation.Note(text), site);
    }

    @Override
    public Processor processor() {
        return pipeline;
    }

    @Override
    public Managed managed() {
        return managed;
    }

    private MemoryOrder ofLock(MemoryOrder inC) {
        return seqCstLocks ? MemoryOrder.SEQ_CST : inC;
    }

    private boolean take(long address, Form form, Supplier<Site> site) {
        return compare(
                        new Operation.Read(
                                address,
                                MUTEX_BYTES,
                                ofLock(MemoryOrder.ACQUIRE),
                                form,
                                0,
                                ofLock(MemoryOrder.RELAXED)),
                        1,
                        site)
                .succeeded();
    }

    private Exchange compare(Operation.Read read, long desired, Supplier<Site> site) {
        Node seen = read(read, site);
        if (seen.awaitsWrite) {
            write(read.address(), read.size(), desired, read.order(), read.form(), site);
        }
        return new Exchange(seen.awaitsWrite, seen.data());
    }

    private Node read(Operation.Read read, Supplier<Site> site) {
        requireAligned(read.address(), read.size(), site);
        return pipeline.play(read, site);
    }

    private void write(long address, int size, long value, MemoryOrder order, Form form, Supplier<Site> site) {
        pipeline.play(new Operation.Write(address, size, order, form, Bytes.truncate(value, size)), site);
    }

    private void requireAligned(long address, int size, Supplier<Site> site) {
        if (!isAligned(address, size)) {
            fatal("an atomic access of " + size + " bytes is not aligned", site);
        }
    }

    private static boolean isAligned(long address, int size) {
        if (size > Wide.BYTES || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("An access has 1, 2, 4, 8 or 16 bytes, not " + size);
        }
        return (address & (size - 1)) == 0;
    }
}
