package dev.reftorture.explorer.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.explorer.search.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OracleTest {
    /** A longer run: {@code -Dreftorture.programs=20000}. */
    static final int PROGRAMS = Integer.getInteger("reftorture.programs", 200);

    @ParameterizedTest
    @EnumSource
    void theSearchVisitsEachAllowedExecutionOnceAndEachReplays(Model model) {
        int buffering = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RandomProgram program =
                    RandomProgram.generate(new Random(seed * 7919L + model.id().hashCode()), model);
            Exploration result = agreeing(program, new Oracle(program, model), model, seed);
            buffering += result.failures().stream().map(Failure::schedule).anyMatch(OracleTest::readsAhead) ? 1 : 0;
        }
        assertThat(buffering > 0).as("some program buffers a load").isEqualTo(model == Model.ARMV8);
    }

    @ParameterizedTest
    @EnumSource
    void workersThatShareASearchFindWhatOneFinds(Model model) {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RandomProgram program = RandomProgram.generate(new Random(seed * 104_729L), model);
            Exploration alone = Explorer.explore(program, model, Options.DEFAULT.keepingGoing());

            Strategy strategy = new Strategy(Set.of(), 0, 3, seed % 40, 1);
            Exploration shared = Explorer.explore(
                    program, model, Options.DEFAULT.keepingGoing().withStrategy(_ -> strategy));

            assertThat(shared.outcomes()).as("seed %d: %s", seed, program).isEqualTo(alone.outcomes());
            assertThat(shared.executions()).isEqualTo(alone.executions());
            assertThat(causes(shared)).isEqualTo(causes(alone));
            assertThat(shared.limits()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SC", "TSO", "RC11", "ARMV8"})
    void threadsThatStartAndJoinEachOtherAgreeToo(Model model) {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            SpawningProgram program = SpawningProgram.generate(
                    new Random(seed * 1_299_709L + model.id().hashCode()), model);
            agreeing(program, new Oracle(program.forTheOracle(), model), model, seed);
        }
    }

    private static Exploration agreeing(Program program, Oracle oracle, Model model, int seed) {
        Exploration result = Explorer.explore(program, model, Options.DEFAULT.keepingGoing());
        Map<String, Long> outcomes = new TreeMap<>();
        result.outcomes().forEach((outcome, count) -> outcomes.put(outcome.text(), count));
        assertThat(outcomes).as("seed %d: %s", seed, program).isEqualTo(oracle.outcomes);
        assertThat(result.limits()).isEmpty();
        assertThat(result.failures().stream().anyMatch(failure -> failure.defect() instanceof Defect.DataRace))
                .as("a race, seed %d: %s", seed, program)
                .isEqualTo(oracle.race);
        for (Failure failure : result.failures()) {
            assertThat(Explorer.replay(program, model, Options.DEFAULT, failure.schedule()))
                    .as("seed %d: %s", seed, program)
                    .isEqualTo(new Replay.Reproduced(failure));
        }
        return result;
    }

    private static List<String> causes(Exploration exploration) {
        return exploration.failures().stream()
                .map(failure -> failure.defect().cause())
                .sorted()
                .toList();
    }

    private static boolean readsAhead(Schedule schedule) {
        List<Schedule.Move> moves = schedule.moves();
        return IntStream.range(0, moves.size())
                .anyMatch(
                        i -> moves.get(i).kind().equals("read") && moves.get(i).choice() > i);
    }
}
