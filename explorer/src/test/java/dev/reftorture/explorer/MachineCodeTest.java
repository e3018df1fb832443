package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.X;
import static dev.reftorture.explorer.Sketch.Y;
import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client that runs AArch64 code can state, under armv8. */
class MachineCodeTest {
    private static long addExclusively(Sketch.Code code, long address, long delta, MemoryOrder order) {
        Processor processor = code.machine.processor();
        while (true) {
            long old = processor.loadExclusive(address, 8, order, at(1));
            processor.dependsOn(Reads.NONE, processor.lastRead());
            if (processor.storeExclusive(address, 8, old + delta, order, at(2))) {
                return old;
            }
        }
    }

    private static Sketch readThenRelease(MemoryOrder decrement) {
        return new Sketch().owners(3).actors(3, code -> {
            code.load(code.payload, PLAIN, 3);
            if (code.branch(addExclusively(code, code.count, -1, decrement) == 1)) {
                code.machine.free(code.count, at(4));
            }
        });
    }

    @Test
    void exclusivePairsWithAReleasePass() {
        assertThat(readThenRelease(RELEASE)
                        .statingDependencies()
                        .under(Model.ARMV8)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void aReadCanPassARelaxedDecrementUnlessTheCallerBranchesOnIt() {
        assertThat(readThenRelease(RELAXED).statingDependencies().defects(Model.ARMV8))
                .singleElement()
                .isInstanceOf(Defect.UseAfterFree.class);
        assertThat(readThenRelease(RELAXED).defects(Model.ARMV8)).isEmpty();
    }

    @Test
    void aSpinLockOfExclusivePairsPasses() {
        Sketch sketch = new Sketch().statingDependencies().actors(3, code -> {
            Processor processor = code.machine.processor();
            while (code.branch(processor.loadExclusive(Y, 8, ACQUIRE, at(1)) != 0)
                    || !processor.storeExclusive(Y, 8, 1, RELAXED, at(2))) {
                Thread.onSpinWait();
            }
            code.store(X, code.load(X, PLAIN, 3) + 1, PLAIN, 4);
            code.store(Y, 0, RELEASE, 5);
        });
        Exploration result =
                sketch.finish(code -> code.result = code.load(X, PLAIN, 0)).under(Model.ARMV8);
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.outcomes().keySet()).extracting(Outcome::text).containsExactly("0 0 0 3");
    }

    /** The second actor's update writes 3 only if it comes first, which nothing but load buffering lets it. */
    @Test
    void aValueThatOnlyLoadBufferingGivesRiseToIsFound() {
        Sketch sketch = new Sketch()
                .statingDependencies()
                .actor("swapper", code -> {
                    code.result = code.swap(X, 10, RELAXED, 1);
                    code.store(Y, 3, RELAXED, 2);
                })
                .actor("adder", code -> {
                    long seen = code.load(Y, RELAXED, 3);
                    code.machine
                            .processor()
                            .dependsOn(Reads.NONE, code.machine.processor().lastRead());
                    code.add(X, seen, RELAXED, 4);
                });
        assertThat(sketch.outcomes(Model.ARMV8)).containsExactly("0 0 0", "3 0 0");
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("0 0 0");
    }

    /** Whether the reader can see the flag and still miss the message. */
    private static boolean missesMessage(Consumer<Sketch.Code> betweenWrites, ToLongFunction<Sketch.Code> readFlag) {
        Sketch sketch = new Sketch()
                .statingDependencies()
                .actor("writer", code -> {
                    code.store(X, 1, PLAIN, 1);
                    betweenWrites.accept(code);
                    code.store(Y, 1, RELAXED, 2);
                })
                .actor("reader", code -> code.result = 10 * readFlag.applyAsLong(code) + code.load(X, PLAIN, 3));
        return sketch.outcomes(Model.ARMV8).contains("0 10 0");
    }

    private static void storeBarrier(Sketch.Code code) {
        code.machine.processor().mark(Processor.Trait.STORES_ONLY);
        code.machine.fence(RELEASE, at(4));
    }

    private static ToLongFunction<Sketch.Code> loadThen(Consumer<Sketch.Code> after) {
        return code -> {
            long flag = code.load(Y, RELAXED, 5);
            after.accept(code);
            return flag;
        };
    }

    @Test
    void aStoreBarrierOrdersWritesAndNoReads() {
        assertThat(missesMessage(MachineCodeTest::storeBarrier, code -> code.load(Y, ACQUIRE, 5)))
                .isFalse();
        assertThat(missesMessage(MachineCodeTest::storeBarrier, loadThen(MachineCodeTest::storeBarrier)))
                .isTrue();
    }

    @Test
    void aBranchOrdersALaterReadOnlyWithAnInstructionBarrier() {
        Consumer<Sketch.Code> branch = code -> code.branch(true);
        Consumer<Sketch.Code> barrier = code -> {
            code.machine.processor().mark(Processor.Trait.INSTRUCTION_BARRIER);
            code.machine.fence(RELAXED, at(6));
        };
        assertThat(missesMessage(MachineCodeTest::storeBarrier, loadThen(branch)))
                .isTrue();
        assertThat(missesMessage(MachineCodeTest::storeBarrier, loadThen(barrier)))
                .isTrue();
        assertThat(missesMessage(MachineCodeTest::storeBarrier, loadThen(branch.andThen(barrier))))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoadBarrierIgnoresAnUpdateThatReturnsNothing(boolean noReturn) {
        ToLongFunction<Sketch.Code> update = code -> {
            if (noReturn) {
                code.machine.processor().mark(Processor.Trait.NO_RETURN);
            }
            long flag = code.add(Y, 2, RELAXED, 5);
            code.machine.fence(ACQUIRE, at(6));
            return flag;
        };
        assertThat(missesMessage(MachineCodeTest::storeBarrier, update)).isEqualTo(noReturn);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyTheWeakerAcquirePassesAnEarlierRelease(boolean weaker) {
        Sketch sketch = new Sketch();
        for (long own : List.of(X, Y)) {
            sketch.actors(1, code -> {
                code.store(own, 1, RELEASE, 1);
                if (weaker) {
                    code.machine.processor().mark(Processor.Trait.ACQUIRE_PC);
                }
                code.result = code.load(X + Y - own, ACQUIRE, 2);
            });
        }
        assertThat(sketch.outcomes(Model.ARMV8).contains("0 0 0")).isEqualTo(weaker);
    }
}
