package dev.reftorture.explorer.source;

import org.jspecify.annotations.Nullable;

/** Decides the event that a node's next action becomes, while the code is running. */
public interface Feeder {
    /** Returns the child to go on from, or null to stop the code. */
    @Nullable
    Node feed(Node node);
}
