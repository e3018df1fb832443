package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.ROOT;
import static dev.reftorture.explorer.Sketch.TALLY;
import static dev.reftorture.explorer.Sketch.X;
import static dev.reftorture.explorer.Sketch.Y;
import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DefectsTest {
    @ParameterizedTest
    @EnumSource
    void aCorrectCountPassesAndCoversEachOrderOfItsDecrements(Model model) {
        Exploration result = Samples.writeThenRelease(4, RELEASE, ACQUIRE).under(model);
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.executions()).isEqualTo(24);
    }

    @ParameterizedTest
    @CsvSource({"SC, PASS", "TSO, PASS", "RC11, FAIL", "ARMV8, FAIL"})
    void aRelaxedDecrementFailsWhereWritesCanPassIt(Model model, Verdict verdict) {
        assertThat(Samples.writeThenRelease(2, RELAXED, ACQUIRE).under(model).verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"TSO, PASS", "RC11, FAIL", "ARMV8, PASS"})
    void aFreeWithNoAcquireFailsOnlyWhereABranchOrdersNothing(Model model, Verdict verdict) {
        assertThat(Samples.writeThenRelease(2, RELEASE, RELAXED).under(model).verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @EnumSource
    void aReleaseFenceBeforeARelaxedDecrementPasses(Model model) {
        Sketch sketch = new Sketch().owners(3).actors(3, code -> {
            code.load(code.payload, PLAIN, 1);
            code.machine.fence(RELEASE, at(2));
            Samples.release(code, RELAXED, ACQUIRE);
        });
        assertThat(sketch.under(model).verdict()).isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @EnumSource
    void anAccessAfterTheOwnReleaseIsAUseAfterFree(Model model) {
        Sketch sketch = new Sketch().owners(2).actor("late", code -> {
            if (code.add(code.count, -1, RELEASE, 1) == 1) {
                code.machine.fence(ACQUIRE, at(2));
                code.machine.free(code.count, at(3));
            } else {
                code.load(code.payload, RELAXED, 4);
            }
        });
        sketch.actors(1, code -> Samples.release(code, RELEASE, ACQUIRE));
        assertThat(sketch.defects(model)).singleElement().isInstanceOf(Defect.UseAfterFree.class);
    }

    @Test
    void aRelaxedUniquenessTestRacesAndAnAcquiringOneDoesNot() {
        assertThat(Samples.readAfterUnique(RELAXED).defects(Model.RC11))
                .singleElement()
                .isInstanceOf(Defect.DataRace.class);
        assertThat(Samples.readAfterUnique(ACQUIRE).under(Model.RC11).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void keepingGoingListsTheOutcomesOfARacyProgram() {
        assertThat(Samples.readAfterUnique(RELAXED).outcomes(Model.RC11)).containsExactly("0 0 0", "0 42 0");
    }

    @Test
    void aReplacedOrderTakesEffectAndTheSitesKeepTheirOwn() {
        Site load = new SourceLine("ref.c", 38);
        Options cured =
                Options.DEFAULT.withOrders(atomic -> atomic.site().equals(load) ? Setting.of(ACQUIRE) : atomic.today());
        Exploration result = Explorer.explore(Samples.readAfterUnique(RELAXED), Model.RC11, cured);
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.sites())
                .containsExactlyInAnyOrder(
                        new AtomicSite(
                                new SourceLine("ref.c", 31), AtomicSite.Kind.READ_MODIFY_WRITE, Setting.of(RELEASE)),
                        new AtomicSite(new SourceLine("ref.c", 32), AtomicSite.Kind.FENCE, Setting.of(ACQUIRE)),
                        new AtomicSite(load, AtomicSite.Kind.LOAD, Setting.RELAXED));
    }

    @Test
    void twoFreesOfOneBlockAreADoubleFree() {
        Sketch sketch = new Sketch().actors(2, code -> code.machine.free(code.count, at(1)));
        assertThat(sketch.defects(Model.SC)).singleElement().isInstanceOf(Defect.DoubleFree.class);
    }

    @Test
    void aFreeInsideABlockIsInvalid() {
        Sketch sketch = new Sketch().actors(1, code -> code.machine.free(code.payload, at(1)));
        assertThat(sketch.defects(Model.SC)).singleElement().isInstanceOf(Defect.InvalidFree.class);
    }

    @Test
    void aWriteBehindABlockIsInvalid() {
        Sketch sketch = new Sketch().actors(1, code -> code.store(code.count + 16, 1, PLAIN, 1));
        assertThat(sketch.defects(Model.SC)).singleElement().isInstanceOf(Defect.InvalidAccess.class);
    }

    @Test
    void aBlockThatNobodyFreesIsALeak() {
        assertThat(Samples.testThenDecrement().defects(Model.SC))
                .singleElement()
                .isInstanceOf(Defect.Leak.class);
    }

    @Test
    void aBlockIsNoLeakWhileARootReachesIt() {
        Consumer<Sketch.Code> pool = code -> {
            long node = code.machine.allocate(Allocation.of(8), at(1));
            code.store(node, code.payload, PLAIN, 2);
            code.store(ROOT, node, RELAXED, 3);
        };
        assertThat(new Sketch().owners(1).actors(1, pool).defects(Model.RC11)).isEmpty();
        assertThat(new Sketch().owners(1).actors(2, pool).defects(Model.RC11))
                .singleElement()
                .isInstanceOf(Defect.Leak.class);
    }

    @Test
    void aPrefixOutlivesItsBlock() {
        Sketch sketch = new Sketch()
                .actors(1, code -> code.machine.free(code.count, at(1)))
                .actors(2, code -> code.add(code.count - 8, 1, RELAXED, 2))
                .finish(code -> code.result = code.load(code.count - 8, PLAIN, 3));
        assertThat(sketch.defects(Model.RC11)).isEmpty();
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("0 0 0 2");
    }

    @Test
    void bookkeepingIsNoBarrierOnX86() {
        Sketch sketch = new Sketch()
                .actor("left", code -> storeThenLoad(code, X, Y))
                .actor("right", code -> {
                    code.swap(Y, 1, RELAXED, 4);
                    code.result = code.load(X, RELAXED, 5);
                })
                .forbid("0 0 0");
        assertThat(sketch.defects(Model.TSO)).containsExactly(new Defect.ForbiddenOutcome("0 0 0"));
        assertThat(sketch.defects(Model.SC)).isEmpty();
    }

    private static void storeThenLoad(Sketch.Code code, long stored, long loaded) {
        code.store(stored, 1, RELAXED, 1);
        code.add(TALLY, 1, RELAXED, 2);
        code.result = code.load(loaded, RELAXED, 3);
    }

    @Test
    void aBlockHasItsSizeAndStartsUndefined() {
        Sketch sketch = new Sketch().actors(1, code -> {
            long block = code.machine.allocate(Allocation.of(24), at(1));
            code.result = code.machine.blockSize(block, at(2)) * 1000 + code.machine.load(block, 1, PLAIN, at(3));
            code.machine.free(block, at(4));
        });
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("24165 0");
    }

    @Test
    void anExceptionInAnyPhaseIsFatal() {
        Consumer<Sketch.Code> failing = _ -> {
            throw new IllegalStateException("broken");
        };
        for (Sketch sketch :
                List.of(new Sketch().setUp(failing), new Sketch().actors(1, failing), new Sketch().finish(failing))) {
            assertThat(sketch.under(Model.SC).failures())
                    .singleElement()
                    .extracting(Failure::sentence)
                    .asString()
                    .contains("Fatal error", "broken");
        }
    }

    @Test
    void aRaisedDefectKeepsItsSentence() {
        Sketch sketch = new Sketch().actors(2, code -> code.machine.raise("revived", "It came back.", at(1)));
        assertThat(sketch.under(Model.SC).failures())
                .extracting(Failure::sentence)
                .containsExactly("It came back.");
    }
}
