package dev.reftorture.probe;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.probe.compile.Sources;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Runs each named function on a thread of its own. The outcome is the list of their results. */
public record Threads(ProbedLibrary library, List<String> actors, boolean inSetUp) implements ProbedProgram {
    public static ProbedLibrary load(String resource, Build build) {
        Path file = Path.of("src/test/resources/dev/reftorture/aarch64", resource);
        return ProbedLibrary.forArm(new Sources(List.of(file), List.of()), build, Set.of());
    }

    public static Exploration explore(ProbedLibrary library, String... functions) {
        return Explorer.explore(new Threads(library, List.of(functions), false), Model.ARMV8, Options.DEFAULT);
    }

    public static List<String> outcomes(ProbedLibrary library, String... functions) {
        Exploration found = explore(library, functions);
        if (!found.failures().isEmpty() || !found.limits().isEmpty()) {
            throw new AssertionError(found.failures() + " " + found.limits());
        }
        return found.outcomes().keySet().stream().map(Outcome::text).toList();
    }

    /** Runs the function where the explorer has nothing to search, which is quicker. */
    public static List<String> outcomesAlone(ProbedLibrary library, String function) {
        return Explorer.explore(new Threads(library, List.of(function), true), Model.ARMV8, Options.DEFAULT)
                .outcomes()
                .keySet()
                .stream()
                .map(Outcome::text)
                .toList();
    }

    @Override
    public Instance start() {
        ProbedProcess process = library.start();
        long[] results = new long[actors.size()];
        return new Instance() {
            @Override
            public void setUp(Machine machine) {
                process.thread(0, machine).runConstructors();
                if (inSetUp) {
                    call(0, machine);
                }
            }

            @Override
            public void actor(int index, Machine machine) {
                if (!inSetUp) {
                    call(index, machine);
                }
            }

            private void call(int index, Machine machine) {
                results[index] = process.thread(index + 1, machine).call(library.addressOf(actors.get(index)));
            }

            @Override
            public Outcome finish(Machine machine) {
                return new Outcome(Arrays.toString(results), true);
            }
        };
    }
}
