package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Site;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a thread with events of any paths, to see whether it asks for just those. */
final class ScriptedTape extends Tape {
    private @Nullable Operation following;

    ScriptedTape(List<Node> script) {
        super(script);
    }

    @Override
    Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site) {
        following = operation;
        throw stop();
    }

    @Override
    boolean mustBeFollowed() {
        return false;
    }

    /** After the run: whether it was followed to its end, and then by this action. What the explorer has put in the code's place is not compared. */
    boolean wasFollowedBy(@Nullable Action next, @Nullable Action ending) {
        return !hasDiverged()
                && (next == null
                        || next.operation instanceof Operation.Halt
                        || next.operation instanceof Operation.Spin
                        || next.operation instanceof Operation.Bounded
                        || next.operation.equals(ending == null ? following : ending.operation));
    }
}
