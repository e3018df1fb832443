package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.result.Limit;
import java.util.List;

/** What a thread asks for. Deterministic code asks for equal operations each time that it is run. */
public sealed interface Operation {
    /** An aligned access. */
    sealed interface Access extends Operation {
        long address();

        int size();

        MemoryOrder order();

        Form form();
    }

    /** The thread does nothing more. */
    sealed interface Last extends Operation {}

    /** The graph keeps a list of these, since few events are one. */
    sealed interface Listed extends Operation {}

    /** It is about the heap, and changes nothing. */
    sealed interface Question extends Operation {}

    record Read(
            long address,
            int size,
            MemoryOrder order,
            Form form,
            long expected,
            MemoryOrder failure,
            List<Managed.Freeze> freezes)
            implements Access {
        Read(long address, int size, MemoryOrder order, Form form, long expected, MemoryOrder failure) {
            this(address, size, order, form, expected, failure, List.of());
        }
    }

    record Write(long address, int size, MemoryOrder order, Form form, long value) implements Access {}

    record Fence(MemoryOrder order) implements Operation {}

    record Allocate(long address, Allocation request, int ordinal) implements Operation {}

    record Free(long address) implements Operation {}

    record SizeOf(long address) implements Question {}

    record IsFreed(long address) implements Question {}

    record Exempt(long address) implements Listed {}

    record Print(String line) implements Listed {}

    /** The process ends. */
    record Exit() implements Listed {}

    record ExposeFrame(Range frame, long function) implements Listed {}

    record LeaveFrame(Range frame) implements Listed {}

    /** The thread uses the value of its latest read. */
    record Use() implements Operation {}

    record Note(String text) implements Operation {}

    record Raise(String key, String sentence) implements Operation {}

    record Unseen(String clause) implements Operation {}

    /** As {@link Unseen}, but the thread goes on by a guess. */
    record PassedOver(String clause) implements Operation {}

    record Fatal(String message) implements Operation {}

    record Bounded(Limit limit) implements Operation {}

    /** The thread returned: an actor with its result, or the final phase with the outcome. */
    record End(Object result) implements Last {}

    /** Follows a fatal error, a blind spot or a bound, or ends a thread that is set aside. */
    record Halt() implements Last {}

    /** The thread would repeat its latest {@code period} events for as long as it read the same values. */
    record Spin(int period) implements Last {}

    /** The thread waits until its latest {@code period} events would go otherwise. */
    record Blocked(int period) implements Last {}

    /** The thread waits for a mutex or for another thread, since this read would see that value. */
    record Wait(Read read, long value) implements Last {}
}
