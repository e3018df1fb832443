package dev.reftorture.harness.runner;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.witness.Origin;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Code under test. The parent only describes it, and it is loaded in a child. Each runner extends this with what its
 * engine needs.
 */
public interface Subject extends Serializable {
    /** Called in the child, before any cell. */
    default void open(Session session) {}

    /** How a witness names the code of a cell. Null if it cannot be found again, or if its runner names it. */
    default @Nullable Origin originOf(CellId cell) {
        return null;
    }

    /** Whether all its cells call the same few functions, so that what ends some JVMs would end one for each cell. */
    default boolean isAdapter() {
        return false;
    }

    /** Whether a child that falls silent in a cell shows a hang of the code, and not just a slow test. */
    default boolean hangsWhenSilent() {
        return false;
    }
}
