package dev.reftorture.harness.witness;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.probe.ProbedProcess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One failure, as data.
 *
 * @param schedule for a failure on real threads, only the outcome
 * @param jvm under jcstress, the one that saw it
 */
public record Witness(
        String scenario,
        String engine,
        Origin origin,
        Schedule schedule,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Jvm jvm) {
    /** It has no flags, since those could run a program. */
    public record Jvm(String configuration, @Nullable Integer seed) {
        public Jvm {
            require(configuration, "configuration");
        }
    }

    private static final int LONGEST_LIST = 200_000;

    public Witness {
        require(scenario, "scenario");
        require(engine, "engine");
        require(origin, "origin");
        require(schedule, "schedule");
        require(schedule.cause(), "schedule.cause");
        requireItems(schedule.moves(), "schedule.moves");
        requireItems(schedule.cells(), "schedule.cells");
        requireItems(schedule.shared(), "schedule.shared");
        requireItems(schedule.parents(), "schedule.parents");
        for (int index = 0; index < schedule.parents().size(); index++) {
            if (index + 1 >= ProbedProcess.THREADS
                    || schedule.parents().get(index) < 0
                    || schedule.parents().get(index) > index) {
                throw new IllegalArgumentException("schedule.parents[" + index + "] must be an earlier one of at most "
                        + ProbedProcess.THREADS + " threads");
            }
        }
        for (int index = 0; index < schedule.moves().size(); index++) {
            require(schedule.moves().get(index).kind(), "schedule.moves[" + index + "].kind");
        }
        for (int index = 0; index < schedule.cells().size(); index++) {
            Schedule.Cell cell = schedule.cells().get(index);
            int word = cell.size() == Wide.BYTES ? Wide.BYTES : Long.BYTES;
            if (cell.size() < 1 || cell.size() > word - Math.floorMod(cell.address(), word)) {
                throw new IllegalArgumentException(
                        "schedule.cells[" + index + "] must lie within one " + word + "-byte word");
            }
        }
    }

    /** A file may leave out anything. */
    static void require(@Nullable Object field, String name) {
        if (field == null) {
            throw new IllegalArgumentException(name + " is missing");
        }
    }

    static void requireItems(List<?> items, String name) {
        require(items, name);
        if (items.size() > LONGEST_LIST) {
            throw new IllegalArgumentException(name + " is longer than the limit of " + LONGEST_LIST);
        }
        for (int index = 0; index < items.size(); index++) {
            require(items.get(index), name + "[" + index + "]");
        }
    }
}
