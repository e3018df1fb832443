package dev.reftorture.explorer.reduction;

import static dev.reftorture.explorer.reduction.Snippet.Kind.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.explorer.search.Strategy;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each reduction, and all at once on several workers, against the search with none. */
class ReductionsTest {
    /** A longer run: {@code -Dreftorture.programs=5000}. */
    private static final int PROGRAMS = Integer.getInteger("reftorture.programs", 60);

    private static final int MOST_EXECUTIONS = 3_000;

    private static final Map<Reduction, List<Snippet.Kind>> KINDS = Map.of(
            Reduction.SYMMETRY,
                    List.of(
                            LOAD,
                            STORE,
                            ADD,
                            COMPARE,
                            FENCE,
                            READ_DATA,
                            WRITE_DATA,
                            AWAIT,
                            OWN_BLOCK,
                            OWN_NUMBER,
                            FREE),
            Reduction.WAITING,
                    List.of(
                            LOAD,
                            STORE,
                            ADD,
                            FENCE,
                            READ_DATA,
                            WRITE_DATA,
                            AWAIT,
                            RETRY,
                            RELOAD,
                            COUNTED_RETRY,
                            GIVE_UP,
                            SWAP_LOCK,
                            COMPARE_LOCK,
                            TEST_FIRST,
                            TEST_AFTER,
                            FREE),
            Reduction.UNOBSERVED,
                    List.of(
                            UNUSED_ADD,
                            UNUSED_ADD,
                            UNUSED_ADD,
                            UNUSED_ADD,
                            UNUSED_ADD,
                            ADD,
                            ADD,
                            LOAD,
                            STORE,
                            COMPARE,
                            FENCE,
                            READ_DATA,
                            WRITE_DATA,
                            AWAIT,
                            FREE));

    static Stream<Arguments> choices() {
        return Stream.concat(Arrays.stream(Reduction.values()).map(Set::of), Stream.of(EnumSet.allOf(Reduction.class)))
                .flatMap(reductions ->
                        Stream.of(Model.ARMV8, Model.RC11, Model.TSO).map(model -> Arguments.of(reductions, model)));
    }

    @ParameterizedTest
    @MethodSource("choices")
    void outcomesAndDefectsAreTheSameInFewerExecutions(Set<Reduction> reductions, Model model) {
        List<Snippet.Kind> kinds = reductions.stream()
                .flatMap(reduction -> KINDS.get(reduction).stream())
                .toList();
        int fewer = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Snippets program =
                    Snippets.random(new Random(seed * 7919L + model.id().hashCode()), kinds, model == Model.ARMV8);
            Options whole = Options.DEFAULT.keepingGoing();
            Exploration all = Explorer.explore(
                    program,
                    model,
                    whole.withMaxExecutions(MOST_EXECUTIONS)
                            .withStrategy(strategy -> strategy.without(KINDS.keySet())));
            if (!all.listsEveryOutcome()) {
                continue;
            }
            Strategy strategy = new Strategy(reductions, seed % 50, reductions.size(), seed % 70, 1);
            Exploration reduced = Explorer.explore(program, model, whole.withStrategy(_ -> strategy));
            String which = "seed " + seed + ": " + program;
            assertThat(reduced.outcomes().keySet())
                    .as(which)
                    .isEqualTo(all.outcomes().keySet());
            assertThat(defects(reduced)).as(which).isEqualTo(defects(all));
            assertThat(reduced.limits()).as(which).isEmpty();
            if (reductions.equals(Set.of(Reduction.SYMMETRY)) && !(program instanceof WholeProgram)) {
                assertThat(reduced.outcomes()).as(which).isEqualTo(all.outcomes());
            }
            for (Failure failure : reduced.failures()) {
                assertThat(Explorer.replay(program, model, Options.DEFAULT, failure.schedule()))
                        .as(which)
                        .isInstanceOf(Replay.Reproduced.class);
            }
            fewer += reduced.executions() < all.executions() ? 1 : 0;
        }
        assertThat(fewer).as("programs that were reduced").isPositive();
    }

    @Test
    void whatIsFoundDoesNotDependOnTheNumberOfWorkers() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Snippets program = Snippets.random(new Random(seed), List.of(Snippet.Kind.values()), false);
            if (!Explorer.explore(program, Model.RC11, Options.DEFAULT.withMaxExecutions(MOST_EXECUTIONS))
                    .limits()
                    .isEmpty()) {
                continue;
            }
            List<Exploration> found = Stream.of(1, 3)
                    .map(workers -> Explorer.explore(
                            program,
                            Model.RC11,
                            Options.DEFAULT.withStrategy(
                                    usual -> new Strategy(usual.reductions(), 20, workers, 30, 1))))
                    .toList();
            assertThat(found.getLast())
                    .as("seed %d: %s", seed, program)
                    .usingRecursiveComparison()
                    .ignoringFields("sites")
                    .isEqualTo(found.getFirst());
        }
    }

    private static Set<String> defects(Exploration found) {
        return found.failures().stream()
                .map(failure -> failure.defect().getClass().getSimpleName())
                .collect(Collectors.toSet());
    }
}
