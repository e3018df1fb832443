package dev.reftorture.harness.check;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Scenario;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** What a child JVM that runs the user's code tells its parent. */
sealed interface Progress extends Serializable {
    /** The input is at fault. */
    record Rejected(String message) implements Progress {}

    /** The cells have not run yet. */
    record Planned(List<Scenario> scenarios, List<Cell> cells) implements Progress {}

    /** The paths of the user's files, by the names that traces give them. */
    record Compiled(Map<String, String> files) implements Progress {}

    /** Names the scenario to blame if the child dies now. */
    record Running(String scenario, String engine) implements Progress {}

    /** Stress is about to find out whether the code can hold as many objects as it needs. */
    record Sizing() implements Progress {}

    /** Replaces what was known of this cell. */
    record Judged(Cell cell) implements Progress {}

    /** One cause of failure, for the terminal. */
    record Explained(String text) implements Progress {}

    /** Something that the verdict does not cover. */
    record Noted(String sentence) implements Progress {}

    /** All that an audit or a replay has to say. */
    record Answered(String text, int exitCode) implements Progress {}
}
