package dev.reftorture.explorer;

import static dev.reftorture.explorer.Sketch.X;
import static dev.reftorture.explorer.Sketch.Y;
import static dev.reftorture.explorer.Sketch.at;
import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.result.Defect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MixedSizeTest {
    @ParameterizedTest
    @EnumSource
    void aWideLoadSeesEachCombinationOfNarrowWrites(Model model) {
        Sketch sketch = new Sketch()
                .actor("low", code -> code.machine.readModifyWrite(Operator.ADD, X, 1, 1, RELAXED, at(1)))
                .actor("high", code -> code.machine.store(X + 1, 1, 1, RELAXED, at(2)))
                .actor("both", code -> code.result = code.machine.load(X, 2, RELAXED, at(3)))
                .finish(code -> code.result = code.load(X, PLAIN, 0));
        assertThat(sketch.outcomes(model)).containsExactly("0 0 0 257", "0 0 1 257", "0 0 256 257", "0 0 257 257");
    }

    @Test
    void aNarrowCountWrapsWithoutTouchingItsNeighbour() {
        Sketch sketch = new Sketch()
                .actors(1, code -> {
                    code.store(X, 0x1ff, RELAXED, 1);
                    code.machine.readModifyWrite(Operator.ADD, X, 1, 1, RELAXED, at(2));
                })
                .finish(code -> code.result = code.load(X, PLAIN, 0));
        assertThat(sketch.outcomes(Model.RC11)).containsExactly("0 256");
    }

    private static Sketch plainWrites(int firstOffset, int secondOffset) {
        return new Sketch()
                .actors(1, code -> code.machine.store(X + firstOffset, 4, 1, PLAIN, at(1)))
                .actors(1, code -> code.machine.store(X + secondOffset, 2, 1, PLAIN, at(2)));
    }

    @Test
    void onlyOverlappingBytesRace() {
        assertThat(plainWrites(0, 2).defects(Model.RC11)).singleElement().isInstanceOf(Defect.DataRace.class);
        assertThat(plainWrites(0, 4).defects(Model.RC11)).isEmpty();
        assertThat(plainWrites(1, 5).defects(Model.RC11)).isEmpty();
    }

    /** The reader learns of the release from a relaxed load of the whole word, then acquires these bytes. */
    private static Sketch acquiring(int offset, int size) {
        return new Sketch()
                .actor("writer", code -> {
                    code.store(Y, 1, PLAIN, 1);
                    code.machine.readModifyWrite(Operator.ADD, X, 4, 1, RELEASE, at(2));
                })
                .actor("neighbour", code -> code.machine.store(X + 4, 4, 7, RELAXED, at(3)))
                .actor("reader", code -> {
                    if ((code.load(X, RELAXED, 4) & 1) == 1) {
                        code.machine.load(X + offset, size, ACQUIRE, at(5));
                        code.load(Y, PLAIN, 6);
                    }
                });
    }

    @Test
    void anAcquireSynchronisesOnlyWithAReleaseOfItsOwnBytes() {
        assertThat(acquiring(0, 8).defects(Model.RC11)).isEmpty();
        assertThat(acquiring(0, 4).defects(Model.RC11)).isEmpty();
        assertThat(acquiring(4, 4).defects(Model.RC11)).singleElement().isInstanceOf(Defect.DataRace.class);
    }

    @Test
    void anUnalignedAtomicAccessIsFatal() {
        Sketch sketch = new Sketch().actors(1, code -> code.load(X + 4, RELAXED, 1));
        assertThat(sketch.defects(Model.SC)).singleElement().isInstanceOf(Defect.Fatal.class);
    }
}
