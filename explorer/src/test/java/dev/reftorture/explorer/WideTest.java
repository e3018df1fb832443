package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.ROOT;
import static dev.reftorture.explorer.Sketch.X;
import static dev.reftorture.explorer.Sketch.Y;
import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Sketch.Code;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Atomics of 16 bytes, whose halves are x and y. A result of 12 says that x is 1 and y is 2. */
class WideTest {
    @ParameterizedTest
    @EnumSource
    void aLoadSeesAStoreWholeOrNotAtAll(Model model) {
        Sketch sketch = new Sketch()
                .actors(1, code -> store(code, 1, 2, RELAXED))
                .actors(1, code -> store(code, 3, 4, RELAXED))
                .actors(1, code -> code.result = load(code, RELAXED));
        assertThat(sketch.outcomes(model)).containsExactly("0 0 0 0", "0 0 12 0", "0 0 34 0");
    }

    @ParameterizedTest
    @EnumSource
    void twoLoadsOfTheHalvesMaySeeItTorn(Model model) {
        Sketch sketch = new Sketch()
                .actors(1, code -> store(code, 1, 2, RELAXED))
                .actors(1, code -> code.result = halves(code, RELAXED));
        assertThat(sketch.outcomes(model)).contains("0 0 0", "0 2 0", "0 12 0");
    }

    @ParameterizedTest
    @EnumSource
    void aLoadSeesEachCombinationOfStoresToTheHalves(Model model) {
        Sketch sketch = new Sketch()
                .actors(1, code -> code.store(X, 1, RELAXED, 1))
                .actors(1, code -> code.store(Y, 2, RELAXED, 2))
                .actors(1, code -> code.result = load(code, RELAXED))
                .finish(code -> code.result = halves(code, PLAIN));
        assertThat(sketch.outcomes(model)).containsExactly("0 0 0 12", "0 0 10 12", "0 0 12 12", "0 0 2 12");
    }

    @ParameterizedTest
    @EnumSource
    void exchangesHandOnWholeValuesFromSetUpToTheEnd(Model model) {
        Sketch sketch = new Sketch()
                .setUp(code -> {
                    code.machine.exemptFromLeaks(code.count);
                    store(code, 5, 9, RELAXED);
                    code.store(Y, 6, PLAIN, 0);
                })
                .actors(1, code -> code.result = digits(update(code, Operator.EXCHANGE, 1, 2)))
                .actors(1, code -> code.result = digits(update(code, Operator.EXCHANGE, 3, 4)))
                .finish(code -> code.result = load(code, RELAXED));
        assertThat(sketch.outcomes(model)).containsExactly("34 56 12", "56 12 34");
    }

    @ParameterizedTest
    @EnumSource
    void aCompareExchangeFailsIfOnlyTheUpperHalfDiffers(Model model) {
        Sketch sketch = new Sketch()
                .actors(1, code -> code.add(Y, 1, RELAXED, 1))
                .actors(1, code -> {
                    Exchange exchange = code.machine.compareExchange(
                            X, Wide.BYTES, Wide.of(0, 0), Wide.of(3, 4), RELAXED, RELAXED, false, at(2));
                    code.result = exchange.succeeded() ? -1 : digits(exchange.seen());
                })
                .finish(code -> code.result = halves(code, PLAIN));
        assertThat(sketch.outcomes(model)).containsExactly("0 -1 35", "0 1 1");
    }

    @Test
    void aSumCarriesAndADifferenceBorrowsBetweenTheHalves() {
        Sketch sketch = new Sketch().actors(1, code -> {
            store(code, -1, 0, RELAXED);
            update(code, Operator.ADD, 3, 4);
            code.result = digits(update(code, Operator.SUB, 3, 1));
        });
        sketch.finish(code -> code.result = halves(code, PLAIN));
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("25 " + (10 * -1 + 3));
    }

    @ParameterizedTest
    @ValueSource(longs = {X, Y})
    void aPlainAccessToEitherHalfRaces(long half) {
        Sketch sketch =
                new Sketch().actors(1, code -> store(code, 1, 2, RELAXED)).actors(1, code -> code.load(half, PLAIN, 2));
        assertThat(sketch.defects(Model.RC11)).singleElement().isInstanceOf(Defect.DataRace.class);
    }

    @Test
    void plainAccessesToDifferentHalvesDoNotRace() {
        Sketch sketch = new Sketch()
                .actors(1, code -> code.store(X, 1, PLAIN, 1))
                .actors(1, code -> code.store(Y, 2, PLAIN, 2))
                .finish(code -> code.result = load(code, RELAXED));
        assertThat(sketch.under(Model.RC11).verdict()).isEqualTo(Verdict.PASS);
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("0 0 12");
    }

    @ParameterizedTest
    @ValueSource(longs = {X, Y})
    void anAcquireOfEitherHalfSynchronisesWithARelease(long half) {
        assertThat(publishing(RELEASE, half)).isEmpty();
        assertThat(publishing(RELAXED, half)).singleElement().isInstanceOf(Defect.DataRace.class);
    }

    @Test
    void aThreadThatWaitsForTheUpperHalfIsStuckOnlyIfNobodyWritesIt() {
        assertThat(waitingAfterAStoreTo(Y).verdict()).isEqualTo(Verdict.PASS);
        assertThat(waitingAfterAStoreTo(X).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void anAccessThatIsAlignedToEightBytesOnlyIsFatal() {
        Sketch sketch = new Sketch().actors(1, code -> code.machine.load(Y, Wide.BYTES, RELAXED, at(1)));
        assertThat(sketch.defects(Model.SC)).singleElement().isInstanceOf(Defect.Fatal.class);
    }

    /** A replay takes such a read's value from the schedule, in a process that numbers its values otherwise. */
    @Test
    void aReadOfALaterWriteIsNotSavedAsANumberOfThisProcess() {
        Sketch sketch = buffering();
        Schedule schedule = sketch.under(Model.ARMV8).failures().getFirst().schedule();
        assertThat(Explorer.replay(sketch, Model.ARMV8, Options.DEFAULT, schedule))
                .isInstanceOf(Replay.Reproduced.class);
        List<Schedule.Move> moves = schedule.moves();
        assertThat(IntStream.range(0, moves.size())
                        .filter(index -> moves.get(index).kind().equals("read"))
                        .filter(index -> moves.get(index).choice() > index)
                        .mapToObj(index -> moves.get(index).value()))
                .isNotEmpty()
                .doesNotContain(Wide.of(700, 800));
    }

    /** Load buffering: each thread sees the write that the other makes after its own read. */
    private static Sketch buffering() {
        long other = X + 4 * Wide.BYTES;
        return new Sketch()
                .statingDependencies()
                .actors(1, code -> readThenWrite(code, X, other))
                .actors(1, code -> readThenWrite(code, other, X))
                .forbid("7800 7800 0");
    }

    private static void readThenWrite(Code code, long from, long to) {
        code.result = digits(code.machine.load(from, Wide.BYTES, RELAXED, at(2)));
        code.machine.store(to, Wide.BYTES, Wide.of(700, 800), RELAXED, at(3));
    }

    private static List<Defect> publishing(MemoryOrder order, long half) {
        return new Sketch()
                .actor("writer", code -> {
                    code.store(ROOT, 1, PLAIN, 2);
                    store(code, 1, 1, order);
                })
                .actor("reader", code -> {
                    if (code.load(half, ACQUIRE, 3) == 1) {
                        code.load(ROOT, PLAIN, 4);
                    }
                })
                .defects(Model.RC11);
    }

    private static Exploration waitingAfterAStoreTo(long half) {
        return new Sketch()
                .actors(1, code -> code.store(half, 1, RELAXED, 2))
                .actors(1, code -> {
                    do {
                        code.result = load(code, RELAXED);
                    } while (code.result != 1);
                })
                .under(Model.RC11);
    }

    private static void store(Code code, long low, long high, MemoryOrder order) {
        code.machine.store(X, Wide.BYTES, Wide.of(low, high), order, at(1));
    }

    private static long load(Code code, MemoryOrder order) {
        return digits(code.machine.load(X, Wide.BYTES, order, at(5)));
    }

    private static long update(Code code, Operator operator, long low, long high) {
        return code.machine.readModifyWrite(operator, X, Wide.BYTES, Wide.of(low, high), RELAXED, at(6));
    }

    private static long halves(Code code, MemoryOrder order) {
        return 10 * code.load(X, order, 7) + code.load(Y, order, 8);
    }

    private static long digits(long value) {
        return 10 * Wide.low(value) + Wide.high(value);
    }
}
