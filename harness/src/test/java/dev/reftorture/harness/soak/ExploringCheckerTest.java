package dev.reftorture.harness.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Control;
import dev.reftorture.soak.generate.Generator;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExploringCheckerTest {
    private static final long SEED = 1;

    static Stream<Control> racyControls() {
        return Arrays.stream(Control.values())
                .filter(control -> Set.of(Reach.COLLISION, Reach.EXPLORER).contains(Reach.of(control)));
    }

    @ParameterizedTest
    @MethodSource("racyControls")
    void aGeneratedProgramFailsOnTheControlAndPassesOnTheRuntime(Control control) {
        Checker broken = new SoakCell(Lane.EXPLORED_C, control, null).checker();
        Sample caught = LongStream.range(0, 300)
                .mapToObj(number -> Generator.SMALL.generate(SEED, number))
                .filter(sample -> broken.check(sample, new Rulebook(null), Checker.Care.SOAK) instanceof Checker.Failed)
                .findFirst()
                .orElseThrow();

        Checker.Result sound = new SoakCell(Lane.EXPLORED_JAVA, null, null)
                .checker()
                .check(caught, new Rulebook(null), Checker.Care.REPLAY);
        assertThat(sound).isInstanceOf(Checker.Clean.class);
    }
}
