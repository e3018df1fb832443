package dev.reftorture.explorer.program;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Code under test, which the explorer runs again and again from its start. */
public interface Program {
    /** The actors' names, which head the columns of a trace. */
    List<String> actors();

    /** A fresh instance, with nothing left of earlier runs. */
    Instance start();

    /** The program as it runs under this model. They differ where a compiler's mapping to the hardware is modelled. */
    default Program compiledFor(Model model) {
        return this;
    }

    /**
     * The same code from a start at which its lazy initialisation has yet to happen. It is explored after this one.
     *
     * @param evenIfAlike whether to give it although nothing so far suggests that it could do anything else
     */
    default Optional<Program> coldStart(boolean evenIfAlike) {
        return Optional.empty();
    }

    /**
     * The outcome of an execution whose actors are stuck for good. With none, or one that is not acceptable, that is a
     * defect.
     */
    default @Nullable Outcome outcomeOfAStall() {
        return null;
    }

    /** Whether taking, trying and releasing a mutex are seq_cst, as in Java, and not just acquire and release. */
    default boolean hasSeqCstLocks() {
        return false;
    }

    /** Where blocks are placed. Set-up, each actor and the final phase get equal shares, in that order. */
    default Range heap() {
        return new Range(0x1000_0000_0000L, 1L << 32);
    }

    /** What memory outside the heap holds before any event. The aligned 8-byte word around an access is asked for. */
    default long initialWord(long address) {
        return 0;
    }

    /**
     * A location's name in traces, such as "count", or null for a name made of block and offset.
     *
     * @param block the block that the address lies in, if any
     */
    default @Nullable String nameOf(long address, int size, @Nullable Block block) {
        return null;
    }

    /** A block's name in traces, such as "the object", or null for a numbered one. */
    default @Nullable String nameOf(Block block) {
        return null;
    }

    /** A value as traces show it, or null for a signed number or, where it points into a block, the block's name. */
    default @Nullable String format(long value, int size) {
        return null;
    }

    /** As {@link #format(long, int)}, for a program that knows each location's type. */
    default @Nullable String format(long address, long value, int size) {
        return format(value, size);
    }

    /** An order as traces show it. */
    default String nameOf(MemoryOrder order) {
        return order.id();
    }

    /**
     * Whether the address is the test's own, as every block's prefix is. Such accesses are left out of traces, and when
     * relaxed they are no barrier on x86 and carry no fence's synchronisation.
     */
    default boolean isBookkeeping(long address) {
        return false;
    }

    /** Whether the address is data that the code under test protects for its callers, as against its own state. */
    default boolean isClientData(long address) {
        return false;
    }

    /** Globals and thread-locals. A block that they still reach in the end is no leak. Asked after the final phase. */
    default List<Range> roots() {
        return List.of();
    }

    /**
     * Whether the actors state their dependencies to the {@link Processor}. If not, {@code armv8} takes them to branch
     * on every value that they read.
     */
    default boolean statesDependencies() {
        return false;
    }

    default ReleaseSequence afterALaterStore() {
        return ReleaseSequence.CONTINUED;
    }

    /** Whether the final phase only reads and accepts every outcome, so that it can be run for actors that have swapped their parts. */
    default boolean finishOnlyReads() {
        return false;
    }

    /** What searches on several threads take turns by, to run the code or to name its places. */
    default Object lock() {
        return this;
    }

    default boolean mayLeak() {
        return false;
    }

    /** Whether set-up and the final phase make very many calls, so that they should have events only for what those come to. */
    default boolean hasLongPhases() {
        return false;
    }

    /** Whether allocating a block writes to it, so that another thread's access must be ordered after that. */
    default boolean allocationWrites() {
        return false;
    }

    /** Whether {@code armv8} takes an acquire load as {@code LDAPR}, where the program does not name its instructions. */
    default boolean mayUseLdapr() {
        return false;
    }
}
