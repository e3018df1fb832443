package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in the interpreted code. The whole stack is its identity, so two calls of one method are not taken for a
 * loop.
 */
public record CallStack(List<Call> calls, int hash) implements Site {
    public record Call(JavaMethod method, int instruction) {
        public SourceLine line() {
            return method.lineOf(instruction);
        }
    }

    static CallStack of(@Nullable Frame innermost) {
        List<Call> calls = new ArrayList<>();
        for (Frame frame = innermost; frame != null; frame = frame.caller) {
            calls.add(new Call(frame.method, frame.current));
        }
        return new CallStack(calls, calls.hashCode());
    }

    /** A search compares sites at every read, and most of them differ only deep down. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CallStack stack && hash == stack.hash && calls.equals(stack.calls);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** The innermost frame that is not the JDK's. */
    static @Nullable Frame usersFrame(@Nullable Frame innermost) {
        Frame frame = innermost;
        while (frame != null && frame.method.owner.isJdk) {
            frame = frame.caller;
        }
        return frame;
    }

    /**
     * The innermost line that is not the JDK's, and beside it the JDK's method that it called, unless that is an
     * atomic.
     */
    @Override
    public SourceLine source() {
        for (int index = 0; index < calls.size(); index++) {
            Call call = calls.get(index);
            if (!call.method.owner.isJdk) {
                SourceLine line = call.line();
                JavaMethod called = index == 0 ? null : calls.get(index - 1).method;
                return called == null || AccessModes.isAtomic(called)
                        ? line
                        : new SourceLine(line.file(), line.line(), "in " + called.label());
            }
        }
        return SourceLine.NONE;
    }

    /** {@link AccessModes} has asked for them already. */
    @Override
    public boolean hasOwnOrders() {
        return false;
    }
}
