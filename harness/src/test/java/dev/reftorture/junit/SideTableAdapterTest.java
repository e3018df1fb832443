package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.scenarios.contract.Violation;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;

/** Lincheck's model checker changes identity hashes, bounds loops, and takes new objects for one thread's own. */
class SideTableAdapterTest {
    /** Null is a pass. */
    static @Nullable Throwable modelChecked(Class<? extends ObjectAdapter<?>> adapter) {
        Map<String, Throwable> ran = Ran.all(Torture.of(adapter).engines(Engine.LINCHECK_MODEL));
        assertThat(ran).containsOnlyKeys("random/strong (lincheck-model)");
        return ran.get("random/strong (lincheck-model)");
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                SideTable.InAStaticField.class,
                SideTable.FoundByAKeyOfTheConstructor.class,
                SideTable.WithALongLoop.class
            })
    void aCorrectTablePasses(Class<? extends SideTable> adapter) {
        assertThat(modelChecked(adapter)).isNull();
    }

    @ParameterizedTest
    @ValueSource(classes = {SideTable.RetainsInTwoSteps.class, SideTable.BehindACopy.class})
    void aLostUpdateIsCaught(Class<? extends ObjectAdapter<?>> adapter) {
        assertThat(modelChecked(adapter))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContainingAll(Violation.NEVER_DESTROYED.sentence(), "SideTable.java:");
    }

    @Test
    void aFailureOfLinchecksOwnMakingIsNotRun() {
        assertThat(modelChecked(SideTable.FoundByAStaticKey.class))
                .isInstanceOf(InconclusiveException.class)
                .hasMessageContainingAll("NOT RUN", "cannot run this code", "NullPointerException");
    }

    @ParameterizedTest
    @ValueSource(classes = {SideTable.ThrowsInRelease.class, SideTable.ThrowsInConstructor.class})
    void theHeadlineIsTheCodesOwnException(Class<? extends SideTable> adapter) {
        assertThat(modelChecked(adapter))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContaining("lincheck-model\nThe code threw java.lang.IllegalStateException: no ");
    }
}
