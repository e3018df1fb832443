package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.MUTEX;
import static dev.reftorture.explorer.Sketch.X;
import static dev.reftorture.explorer.Sketch.Y;
import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LoopsTest {
    private static Sketch counting(int actors, Consumer<Sketch.Code> enter, Consumer<Sketch.Code> leave) {
        return new Sketch()
                .actors(
                        actors,
                        enter.andThen(code -> code.store(X, code.load(X, PLAIN, 8) + 1, PLAIN, 9))
                                .andThen(leave))
                .finish(code -> code.result = code.load(X, PLAIN, 0));
    }

    private static void spinUntil(BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            Thread.onSpinWait();
        }
    }

    private static void assertCountsToThree(Sketch sketch, Model model) {
        Exploration result = sketch.under(model);
        assertThat(result.failures()).isEmpty();
        assertThat(result.limits()).isEmpty();
        assertThat(result.outcomes().keySet()).extracting(Outcome::text).containsExactly("0 0 0 3");
    }

    @ParameterizedTest
    @EnumSource
    void anExchangeSpinLockPasses(Model model) {
        assertCountsToThree(
                counting(
                        3,
                        code -> spinUntil(() -> code.swap(Y, 1, ACQUIRE, 1) == 0),
                        code -> code.store(Y, 0, RELEASE, 2)),
                model);
    }

    @ParameterizedTest
    @EnumSource
    void aTicketLockPasses(Model model) {
        Consumer<Sketch.Code> enter = code -> {
            long ticket = code.add(code.count, 1, RELAXED, 1);
            spinUntil(() -> code.load(Y, ACQUIRE, 2) == ticket);
        };
        assertCountsToThree(counting(3, enter, code -> code.add(Y, 1, RELEASE, 3)), model);
    }

    @ParameterizedTest
    @EnumSource
    void aMutexPassesInEachOrderOfItsHolders(Model model) {
        Sketch sketch = counting(3, code -> code.machine.lock(MUTEX, at(1)), code -> code.machine.unlock(MUTEX, at(2)));
        assertCountsToThree(sketch, model);
        assertThat(sketch.under(model).executions()).isEqualTo(6);
    }

    @ParameterizedTest
    @EnumSource
    void aCompareLoopThatTakesTheNewValuePasses(Model model) {
        Sketch sketch = new Sketch().actors(3, code -> {
            Exchange tried = new Exchange(false, code.load(X, RELAXED, 1));
            while (!tried.succeeded()) {
                tried = code.weakCompare(X, tried.seen(), tried.seen() + 1, RELAXED, 2);
            }
        });
        assertCountsToThree(sketch.finish(code -> code.result = code.load(X, PLAIN, 0)), model);
    }

    @Test
    void aSpinLockThatDoesNotAcquireRaces() {
        Sketch sketch = counting(
                2, code -> spinUntil(() -> code.swap(Y, 1, RELAXED, 1) == 0), code -> code.store(Y, 0, RELEASE, 2));
        assertThat(sketch.defects(Model.RC11)).isNotEmpty().hasOnlyElementsOfType(Defect.DataRace.class);
    }

    @ParameterizedTest
    @EnumSource
    void aCompareLoopOnAStaleValueIsALivelock(Model model) {
        assertThat(Samples.staleCompareLoop().defects(model)).singleElement().isInstanceOf(Defect.Livelock.class);
    }

    @Test
    void aLoopThatOnlyWritesIsALivelock() {
        Sketch sketch = new Sketch()
                .actors(
                        1,
                        code -> spinUntil(() -> {
                            code.store(X, 1, RELAXED, 1);
                            return false;
                        }));
        assertThat(sketch.defects(Model.SC)).singleElement().isInstanceOf(Defect.Livelock.class);
    }

    @Test
    void aFinalPhaseThatSpinsIsALivelock() {
        Sketch sketch = new Sketch().finish(code -> spinUntil(() -> code.load(X, ACQUIRE, 1) == 1));
        assertThat(sketch.defects(Model.SC)).singleElement().isInstanceOf(Defect.Livelock.class);
    }

    @Test
    void pollingUnderAMutexIsALivelockOnlyIfNobodySetsTheFlag() {
        Consumer<Sketch.Code> poll = code -> {
            code.machine.lock(MUTEX, at(1));
            while (code.load(X, PLAIN, 2) == 0) {
                code.machine.unlock(MUTEX, at(3));
                code.machine.lock(MUTEX, at(1));
            }
            code.machine.unlock(MUTEX, at(3));
        };
        Consumer<Sketch.Code> set = code -> {
            code.machine.lock(MUTEX, at(1));
            code.store(X, 1, PLAIN, 4);
            code.machine.unlock(MUTEX, at(3));
        };
        assertThat(new Sketch().actors(2, poll).actors(1, set).under(Model.RC11).verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(new Sketch().actors(2, poll).defects(Model.RC11))
                .isNotEmpty()
                .hasOnlyElementsOfType(Defect.Livelock.class);
    }

    private static Sketch retrying(int times) {
        return new Sketch().actor("patient", code -> {
            while (code.result < times && code.load(X, RELAXED, 1) == 0) {
                code.result++;
            }
        });
    }

    @Test
    void aBoundedRetryIsNoLivelockAndIsFollowedToItsEnd() {
        Sketch sketch = retrying(100).actors(1, code -> code.store(X, 1, RELAXED, 2));
        assertThat(sketch.under(Model.RC11).verdict()).isEqualTo(Verdict.PASS);
        assertThat(sketch.outcomes(Model.RC11)).hasSize(101);
    }

    @Test
    void aRetryBeyondTheBoundOnEventsIsInconclusive() {
        assertThat(retrying(100_000).under(Model.RC11).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void whatAThreadDoesOnlyAfterSpinningIsExplored() {
        Sketch sketch = new Sketch()
                .actor("waiter", code -> {
                    while (code.load(X, RELAXED, 1) == 0) {
                        code.result = 1;
                    }
                })
                .actors(1, code -> code.store(X, 1, RELAXED, 2));
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("0 0 0", "1 0 0");
    }

    @ParameterizedTest
    @CsvSource({"SC, 2", "RC11, 2", "ARMV8, 2", "TSO, 1"})
    void aWeakCompareFailsSpuriouslyOncePerSiteExceptOnX86(Model model, int executions) {
        Sketch sketch = new Sketch()
                .actors(
                        1,
                        code -> spinUntil(
                                () -> code.weakCompare(X, 0, 1, RELAXED, 1).succeeded()));
        assertThat(sketch.under(model).executions()).isEqualTo(executions);
    }

    @Test
    void oneActorAtATimeRetriesASiteButAllMayGiveUpThere() {
        Sketch retrying = new Sketch().actors(2, code -> {
            while (!code.weakCompare(X, 0, 0, RELAXED, 1).succeeded()) {
                code.result++;
            }
        });
        assertThat(retrying.outcomes(Model.RC11)).containsExactly("0 0 0", "0 1 0", "1 0 0");
        Sketch givingUp = new Sketch()
                .actors(
                        2,
                        code -> code.result =
                                code.weakCompare(X, 0, 0, RELAXED, 1).succeeded() ? 0 : 1);
        assertThat(givingUp.outcomes(Model.RC11)).contains("1 1 0");
    }

    @Test
    void locksTakenInOpposedOrdersDeadlock() {
        assertThat(Samples.opposedLocks().defects(Model.SC)).singleElement().isInstanceOf(Defect.Deadlock.class);
    }

    @Test
    void aTryLockFailsWhileTheMutexIsHeld() {
        Sketch sketch = new Sketch().actors(2, code -> code.result = code.machine.tryLock(MUTEX, at(1)) ? 1 : 0);
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("0 1 0", "1 0 0");
    }
}
