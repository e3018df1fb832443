package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.scenarios.contract.Operation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A user's code behind an adapter. Its failures are grouped by bug, and each gets a fix where there is one. */
public interface AdapterSubject extends SourceSubject {
    /** The adapter's functions that the scenario's actors call. */
    Set<Operation> exercisedBy(String scenario);

    /** Whether armv8 runs a build of its own, in which no order can be made stronger. */
    boolean hasMachineCode();

    /** Why a failure that only that build shows may not be the code's own, as sentences. */
    default Optional<String> doubtOfMachineCode() {
        return Optional.empty();
    }

    /** Throws a {@link UsageException} if the searches so far have reached code that the user left out. */
    default void requireWhole() {}

    /** How many cells it has under one model, if all are chosen. */
    default int cellsOfAModel() {
        return 1;
    }

    /** What a pass of all of them says nothing about, given each one's search of the source. */
    default List<String> gaps(Map<String, Exploration> found) {
        return List.of();
    }

    /** The stand-ins that the searches so far have used, whichever scenarios those were. */
    default List<String> caveats() {
        return List.of();
    }

    @Override
    default boolean isAdapter() {
        return true;
    }
}
