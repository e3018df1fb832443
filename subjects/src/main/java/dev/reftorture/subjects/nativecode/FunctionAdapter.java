package dev.reftorture.subjects.nativecode;

import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import org.jspecify.annotations.Nullable;

/** An adapter whose functions are native, and whose references are addresses. */
abstract class FunctionAdapter implements Adapter<Long> {
    /** Only the low byte of a C {@code bool} is defined. */
    private static final long BOOL = 0xff;

    /** Does nothing for a {@code torture_quiesce} that is not defined. */
    abstract long call(Operation operation, long first, long second);

    private long call(Operation operation, long argument) {
        return call(operation, argument, 0);
    }

    abstract Payload payloadAt(long address);

    @Override
    public @Nullable Long create() {
        return reference(call(Operation.NEW, 0));
    }

    @Override
    public @Nullable Long retain(Long reference) {
        return reference(call(Operation.RETAIN, reference));
    }

    @Override
    public void release(Long reference) {
        call(Operation.RELEASE, reference);
    }

    @Override
    public Payload payload(Long reference) {
        return payloadAt(call(Operation.PAYLOAD, reference));
    }

    @Override
    public boolean isUnique(Long reference) {
        return (call(Operation.IS_UNIQUE, reference) & BOOL) != 0;
    }

    @Override
    public @Nullable Long downgrade(Long reference) {
        return reference(call(Operation.DOWNGRADE, reference));
    }

    @Override
    public @Nullable Long upgrade(Long weak) {
        return reference(call(Operation.UPGRADE, weak));
    }

    @Override
    public void releaseWeak(Long weak) {
        call(Operation.RELEASE_WEAK, weak);
    }

    @Override
    public void makeImmortal(Long reference) {
        call(Operation.MAKE_IMMORTAL, reference);
    }

    @Override
    public void quiesce() {
        call(Operation.QUIESCE, 0);
    }

    @Override
    public void link(Long reference, @Nullable Long target) {
        call(Operation.LINK, reference, target == null ? 0 : target);
    }

    @Override
    public @Nullable Long follow(Long reference) {
        return reference(call(Operation.FOLLOW, reference));
    }

    @Override
    public void collect() {
        call(Operation.COLLECT, 0);
    }

    @Override
    public void collectCycles() {
        call(Operation.COLLECT_CYCLES, 0);
    }

    @Override
    public @Nullable Long local(Long reference) {
        return reference(call(Operation.LOCAL, reference));
    }

    @Override
    public void safePoint() {
        call(Operation.SAFE_POINT, 0);
    }

    @Override
    public @Nullable Long armFinalizer(Long reference) {
        return reference(call(Operation.ARM_FINALIZER, reference));
    }

    @Override
    public @Nullable Long takeResurrected(Long haven) {
        return reference(call(Operation.TAKE_RESURRECTED, haven));
    }

    private static @Nullable Long reference(long address) {
        return address == 0 ? null : address;
    }
}
