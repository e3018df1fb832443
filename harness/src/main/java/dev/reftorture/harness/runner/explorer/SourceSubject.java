package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.orders.Atomic;
import dev.reftorture.explorer.program.Program;
import java.util.Map;

/** Code whose orders can be replaced, for an audit or to find a fix. */
public interface SourceSubject extends ExploredSubject {
    /** Every scenario on the default variant's source, the quickest first. */
    Map<String, Program> programs();

    /** Whether the atomic is the author's to change. */
    default boolean isOwn(Atomic atomic) {
        return true;
    }

    /** Whether each scenario is code of its own, so that each failure has a fix of its own. */
    default boolean repairsEachScenario() {
        return false;
    }

    /** What an audit rests on, beside the scenarios. */
    default String functions() {
        return "the code";
    }
}
