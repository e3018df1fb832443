package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Site;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a thread from its start with events of any paths, to see whether it asks for just those. */
final class ScriptedTape extends Tape {
    private final List<Node> script;
    private int played;
    private @Nullable Operation following;

    ScriptedTape(Node root, List<Node> script) {
        super(root);
        this.script = script;
    }

    @Override
    Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site) {
        if (played == script.size()) {
            following = operation;
            throw stop();
        }
        Node expected = script.get(played);
        if (!expected.action.operation.equals(operation)) {
            throw stop();
        }
        played++;
        if (Objects.equals(expected.next, Action.HALT)) {
            throw stop();
        }
        return expected;
    }

    /** After the run: whether it was followed to its end, and then by this action. What the explorer has put in the code's place is not compared. */
    boolean wasFollowedBy(@Nullable Action next, @Nullable Action ending) {
        return played == script.size()
                && (next == null
                        || next.operation instanceof Operation.Halt
                        || next.operation instanceof Operation.Spin
                        || next.operation instanceof Operation.Bounded
                        || next.operation.equals(ending == null ? following : ending.operation));
    }
}
