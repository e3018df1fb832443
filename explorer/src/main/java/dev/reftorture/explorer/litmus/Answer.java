package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.result.Limit;
import java.util.List;

/** What came of a litmus test. */
public sealed interface Answer {
    /**
     * Every execution was covered.
     *
     * @param states the final states, spelt as herd7 spells them
     * @param text herd7's output, with a line feed after each line
     */
    record Complete(List<String> states, boolean race, long executions, String text) implements Answer {}

    /** The search hit a bound, so its states would be only some of the allowed ones. */
    record Inconclusive(Limit limit) implements Answer {}
}
