package dev.reftorture.explorer.model;

import dev.reftorture.explorer.source.Node;

/** Every execution is an interleaving of the threads. */
public final class SequentialConsistency extends HardwareModel {
    @Override
    boolean preserves(Node earlier, Node later) {
        return true;
    }
}
