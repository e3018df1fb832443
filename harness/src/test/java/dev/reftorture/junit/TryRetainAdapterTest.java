package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.RunsLast;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Violation;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;

class TryRetainAdapterTest {
    private static final String TRIES = "random/try-retain (lincheck-model)";

    private static Map<String, Throwable> modelChecked(Class<? extends Trying> adapter) {
        return Ran.all(Torture.of(adapter).engines(Engine.LINCHECK_MODEL).scenarios("random/try-retain"));
    }

    @Test
    void aCorrectTryPassesLincheck() {
        assertThat(modelChecked(Trying.class)).containsEntry(TRIES, null);
    }

    @Test
    void lincheckFindsTheSecondTryOfADeadObject() {
        assertThat(modelChecked(Trying.AddsThenUndoes.class).get(TRIES))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContainingAll(Violation.RETAINED_DEAD.sentence(), "Trying.java:");
    }

    @Test
    void lincheckFindsATryThatGivesUpUnderContention() {
        assertThat(modelChecked(Trying.TriesOnce.class).get(TRIES))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContaining(Violation.TRY_RETAIN_FAILED.sentence());
    }

    @Test
    @RunsLast
    void stressFailsOnlyTheScenarioInWhichTheObjectIsDead() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        Map<String, Throwable> ran = Ran.all(Torture.of(Trying.NeverUndoes.class)
                .engines(Engine.JCSTRESS)
                .scenarios("dead/try-retain+try-retain", "held/try-retain+try-retain"));
        assertThat(ran.get("dead/try-retain+try-retain")).hasMessageContaining(Violation.RETAINED_DEAD.sentence());
        assertThat(ran).containsEntry("held/try-retain+try-retain", null);
    }

    @Test
    void nativeCodeCannotOfferIt() {
        Set<String> symbols =
                Set.of("torture_new", "torture_retain", "torture_release", "torture_payload", "torture_try_retain");
        assertThat(new AdapterSources(List.of("ref.c"), List.of()).offered(symbols))
                .containsExactly(Operation.NEW, Operation.RETAIN, Operation.RELEASE, Operation.PAYLOAD);
    }
}
