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
    abstract long invoke(Operation operation, long first, long second);

    abstract Payload payloadAt(long address);

    @Override
    public @Nullable Long call(Operation operation, @Nullable Long first, @Nullable Long second) {
        long result = invoke(operation, first == null ? 0 : first, second == null ? 0 : second);
        return result == 0 || !operation.hasResult() ? null : result;
    }

    @Override
    public boolean ask(Operation operation, Long reference) {
        return (invoke(operation, reference, 0) & BOOL) != 0;
    }

    @Override
    public long setOnce(Long reference, long value) {
        return invoke(Operation.SET_ONCE, reference, value);
    }

    @Override
    public Payload payload(Long reference) {
        return payloadAt(invoke(Operation.PAYLOAD, reference, 0));
    }
}
