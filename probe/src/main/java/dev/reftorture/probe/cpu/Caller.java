package dev.reftorture.probe.cpu;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call that has not returned, and those that led to it. Equal ones are the same chain of instructions. */
public final class Caller {
    public final long pc;
    public final @Nullable Caller outer;
    final long stackPointer;
    private final int hash;

    Caller(long pc, long stackPointer, @Nullable Caller outer) {
        this.pc = pc;
        this.stackPointer = stackPointer;
        this.outer = outer;
        hash = Long.hashCode(pc) + (outer == null ? 0 : 31 * outer.hash);
    }

    /** The instruction of this call, and of each that led to it. */
    public Stream<Long> chain() {
        Stream.Builder<Long> calls = Stream.builder();
        for (Caller caller = this; caller != null; caller = caller.outer) {
            calls.add(caller.pc);
        }
        return calls.build();
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** A loop, since a chain can be as long as a stack is deep. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        Caller mine = this;
        Caller theirs = other instanceof Caller caller ? caller : null;
        while (mine != theirs && mine != null && theirs != null && mine.pc == theirs.pc) {
            mine = mine.outer;
            theirs = theirs.outer;
        }
        return mine == theirs;
    }
}
