package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.X;
import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BoundsTest {
    private static void assertInconclusive(Sketch sketch, Options options, Limit.Kind kind, String words) {
        Exploration result = Explorer.explore(sketch, Model.RC11, options);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.limits()).extracting(Limit::kind).containsExactly(kind);
        assertThat(result.limits().getFirst().sentence()).contains(words);
    }

    @Test
    void aLoopThatNeverRepeatsItselfHitsTheBoundOnEvents() {
        Sketch sketch = new Sketch().actor("counter", code -> {
            while (code.add(X, 1, RELAXED, 1) >= 0) {
                code.result++;
            }
        });
        assertInconclusive(
                sketch, Options.DEFAULT.withMaxEvents(50), Limit.Kind.EVENTS, "counter reached the bound of 50");
    }

    @Test
    void theBoundOnExecutionsCountsOnlyIfThereAreMore() {
        Sketch sketch = Samples.writeThenRelease(3, RELEASE, ACQUIRE);
        assertInconclusive(sketch, Options.DEFAULT.withMaxExecutions(5), Limit.Kind.EXECUTIONS, "5 executions");
        assertThat(Explorer.explore(sketch, Model.RC11, Options.DEFAULT.withMaxExecutions(6))
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void aSearchWithNoTimeIsInconclusive() {
        assertInconclusive(
                Samples.writeThenRelease(6, RELEASE, ACQUIRE),
                Options.DEFAULT.withTimeLimit(Duration.ZERO),
                Limit.Kind.TIME,
                "time limit");
    }

    @Test
    void whatCannotBeSeenIsNamedWithItsPlace() {
        Sketch sketch = new Sketch().actors(1, code -> code.machine.cannotSee("Nothing sees inline assembly", at(7)));
        assertInconclusive(sketch, Options.DEFAULT, Limit.Kind.UNSEEN, "inline assembly, at ref.c:7.");
    }

    @Test
    void anAllocationBeyondTheHeapIsInconclusive() {
        Sketch sketch = new Sketch().actors(1, code -> code.machine.allocate(Allocation.of(1L << 40), at(1)));
        assertInconclusive(sketch, Options.DEFAULT, Limit.Kind.HEAP, "allocated bytes");
    }

    @Test
    void codeThatDiffersFromRunToRunIsInconclusive() {
        long[] runs = {0};
        Sketch sketch = new Sketch().actor("moody", code -> {
            code.store(X, runs[0]++, RELAXED, 1);
            code.load(X, RELAXED, 2);
        });
        assertInconclusive(sketch, Options.DEFAULT, Limit.Kind.NONDETERMINISM, "moody");
    }
}
