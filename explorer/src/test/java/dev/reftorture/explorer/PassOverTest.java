package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.X;
import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Sketch.Code;
import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread that goes on by a guess past what cannot be seen. */
class PassOverTest {
    private static final Consumer<Code> GUESS = code -> code.machine.passOver("Nothing sees a pipe", at(1));

    static List<Named<Consumer<Code>>> defects() {
        return List.of(
                Named.of("a crash", code -> code.machine.fatal("abort()", at(2))),
                Named.of("a raised defect", code -> code.machine.raise("key", "It is wrong.", at(2))),
                Named.of("a forbidden outcome", code -> code.result = 1),
                Named.of("a leak", code -> code.machine.allocate(Allocation.of(8), at(2))),
                Named.of("a double free", code -> {
                    code.machine.free(code.count, at(2));
                    code.machine.free(code.count, at(3));
                }),
                Named.of("an endless wait", code -> {
                    do {
                        code.result = code.load(X, RELAXED, 2);
                    } while (code.result == 0);
                }));
    }

    @Test
    void oneSearchNamesEveryBlockerOnce() {
        Exploration found = new Sketch()
                .actors(2, GUESS.andThen(code -> code.machine.passOver("Nothing sees a file", at(2))))
                .actors(1, code -> code.machine.passOver("Nothing sees a socket", at(3)))
                .finish(code -> code.machine.cannotSee("Nothing sees a signal", at(4)))
                .under(Model.RC11);
        assertThat(found.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(found.limits())
                .extracting(Limit::sentence)
                .containsExactlyInAnyOrder(
                        "Nothing sees a pipe, at ref.c:1.",
                        "Nothing sees a file, at ref.c:2.",
                        "Nothing sees a socket, at ref.c:3.",
                        "Nothing sees a signal, at ref.c:4.");
    }

    @ParameterizedTest
    @MethodSource("defects")
    void aDefectAfterAGuessDoesNotCount(Consumer<Code> defect) {
        assertThat(new Sketch()
                        .actors(1, defect)
                        .forbid("1 0")
                        .under(Model.RC11)
                        .verdict())
                .isEqualTo(Verdict.FAIL);
        assertNothingCounts(new Sketch().actors(1, GUESS.andThen(defect)).forbid("1 0"));
    }

    @ParameterizedTest
    @MethodSource("defects")
    void aDefectAfterAGuessInSetUpDoesNotCount(Consumer<Code> defect) {
        assertNothingCounts(new Sketch().setUp(GUESS).actors(1, defect).forbid("1 0"));
    }

    @ParameterizedTest
    @MethodSource("defects")
    void aDefectAfterAGuessInTheFinalPhaseDoesNotCount(Consumer<Code> defect) {
        assertNothingCounts(
                new Sketch().actors(1, _ -> {}).finish(GUESS.andThen(defect)).forbid("0 1"));
    }

    @Test
    void aRaceWithAnAccessAfterAGuessDoesNotCount() {
        assertNothingCounts(new Sketch()
                .actors(1, GUESS.andThen(code -> code.store(X, 1, PLAIN, 2)))
                .actors(1, code -> code.load(X, PLAIN, 3)));
    }

    @Test
    void aDefectBeforeAGuessCounts() {
        Sketch sketch = new Sketch().actors(1, code -> {
            code.machine.raise("key", "It is wrong.", at(2));
            GUESS.accept(code);
        });
        assertThat(sketch.defects(Model.RC11)).singleElement().isInstanceOf(Defect.Raised.class);
    }

    @Test
    void anExecutionThatNeedsNoGuessStillCounts() {
        for (long guessesAt : List.of(0L, 1L)) {
            Sketch sketch = new Sketch()
                    .actors(1, code -> code.store(X, 1, RELAXED, 2))
                    .actors(1, code -> {
                        code.result = code.load(X, RELAXED, 3);
                        if (code.result == guessesAt) {
                            GUESS.accept(code);
                        }
                    });
            assertThat(sketch.outcomes(Model.RC11)).containsExactly("0 " + (1 - guessesAt) + " 0");
        }
    }

    private static void assertNothingCounts(Sketch sketch) {
        Exploration found = Explorer.explore(sketch, Model.RC11, Options.DEFAULT.keepingGoing());
        assertThat(found.failures()).isEmpty();
        assertThat(found.outcomes()).isEmpty();
        assertThat(found.limits()).extracting(Limit::kind).containsExactly(Limit.Kind.UNSEEN);
    }
}
