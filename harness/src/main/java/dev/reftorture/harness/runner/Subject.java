package dev.reftorture.harness.runner;

import java.io.Serializable;

/**
 * Code under test. The parent only describes it, and it is loaded in a child. Each runner extends this with what its
 * engine needs.
 */
public interface Subject extends Serializable {
    /** Called in the child, before any cell. */
    default void open(Session session) {}

    /** Whether all its cells call the same few functions, so that what ends some JVMs would end one for each cell. */
    default boolean isAdapter() {
        return false;
    }

    /** Whether a child that falls silent in a cell shows a hang of the code, and not just a slow test. */
    default boolean hangsWhenSilent() {
        return false;
    }
}
