package dev.reftorture.harness.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.finding.Finding;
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
                .filter(control -> Set.of(ControlVisibility.COLLISION, ControlVisibility.EXPLORER)
                        .contains(ControlVisibility.of(control)));
    }

    @ParameterizedTest
    @MethodSource("racyControls")
    void aGeneratedProgramFailsOnTheControlAndPassesOnTheRuntime(Control control) {
        Checker broken = new ExploringChecker(new SoakCell(SoakTarget.EXPLORED_C, control, null));
        Sample caught = LongStream.range(0, 300)
                .mapToObj(number -> Generator.SMALL.generate(SEED, number))
                .filter(sample -> broken.check(sample, new Rulebook(null), Checker.Care.SOAK) instanceof Finding.Failed)
                .findFirst()
                .orElseThrow();

        Finding sound = new ExploringChecker(new SoakCell(SoakTarget.EXPLORED_JAVA, null, null))
                .check(caught, new Rulebook(null), Checker.Care.REPLAY);
        assertThat(sound).isInstanceOf(Finding.Passed.class);
    }
}
