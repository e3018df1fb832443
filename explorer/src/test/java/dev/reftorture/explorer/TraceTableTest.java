package dev.reftorture.explorer;

import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Trace;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.explorer.trace.TraceTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTableTest {
    private static final Path GOLDEN = Path.of("src/test/resources/golden");

    private static final Map<String, Sketch> SKETCHES = Map.of(
            "read-after-unique", Samples.readAfterUnique(RELAXED),
            "four-owners", Samples.writeThenRelease(4, RELAXED, ACQUIRE),
            "leak", Samples.testThenDecrement(),
            "livelock", Samples.staleCompareLoop(),
            "deadlock", Samples.opposedLocks());

    static Stream<String> names() {
        return SKETCHES.keySet().stream().sorted();
    }

    private static Failure failure(String name) {
        return SKETCHES.get(name).under(Model.RC11).failures().getFirst();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aFailureReadsAsItsGoldenFile(String name) throws IOException {
        String text = failure(name).sentence() + "\n"
                + TraceTable.of(failure(name).trace()).stream()
                        .map(line -> line + "\n")
                        .collect(Collectors.joining());
        assertThat(text).isEqualTo(Files.readString(GOLDEN.resolve(name + ".txt")));
    }

    @ParameterizedTest
    @MethodSource("names")
    void aScheduleGivesTheSameFailureAfterATripThroughJson(String name) throws IOException {
        ObjectMapper json = new ObjectMapper();
        Failure failure = failure(name);
        Schedule schedule = json.readValue(json.writeValueAsString(failure.schedule()), Schedule.class);
        assertThat(Explorer.replay(SKETCHES.get(name), Model.RC11, Options.DEFAULT, schedule))
                .isEqualTo(new Replay.Reproduced(failure));
    }

    @Test
    void fixedOrOtherCodeNoLongerFollowsASchedule() {
        Schedule schedule = failure("read-after-unique").schedule();
        for (Sketch other : List.of(Samples.readAfterUnique(ACQUIRE), Samples.opposedLocks(), new Sketch())) {
            assertThat(Explorer.replay(other, Model.RC11, Options.DEFAULT, schedule))
                    .isInstanceOfSatisfying(
                            Replay.Diverged.class,
                            diverged -> assertThat(diverged.reason()).contains("no longer follows"));
        }
    }

    @Test
    void aTraceHasItsReadsAndItsRacingPairAsEdges() {
        assertThat(failure("read-after-unique").trace().edges())
                .containsExactly(
                        new Trace.Edge(Trace.Edge.Kind.READS_FROM, 2, 3), new Trace.Edge(Trace.Edge.Kind.RACE, 1, 4));
    }

    @Test
    void aTraceShowsWhatSynchronises() {
        assertThat(failure("leak").trace().edges())
                .extracting(Trace.Edge::kind)
                .doesNotContain(Trace.Edge.Kind.SYNCHRONISES_WITH);
        Sketch handOver =
                Samples.writeThenRelease(2, MemoryOrder.RELEASE, ACQUIRE).forbid("0 0 0");
        assertThat(handOver.under(Model.RC11).failures().getFirst().trace().edges())
                .contains(new Trace.Edge(Trace.Edge.Kind.SYNCHRONISES_WITH, 2, 4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void longNamesAndLinesStayWithinOneHundredColumns(int threads) {
        Sketch sketch = new Sketch();
        Site site = new SourceLine("a/long/path/".repeat(9) + "ref.c", 1, "ldaddal x1, x0, [x0]");
        for (int thread = 0; thread < threads; thread++) {
            sketch.actor(
                    "an-actor-with-a-very-long-name-number-" + thread,
                    code -> code.machine.note("word ".repeat(30), () -> site));
        }
        Failure failure = sketch.forbid("0 ".repeat(threads) + "0")
                .under(Model.SC)
                .failures()
                .getFirst();
        assertThat(TraceTable.of(failure.trace())).allMatch(line -> line.length() <= 100);
    }
}
