package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.bytecode.OffHeap;
import dev.reftorture.harness.RunsLast;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

class ObjectAdapterTest {
    private static final String TRIPLE = "shared/release+release+release";

    @Test
    @RunsLast
    void stressNamesTheViolationOrTheExceptionAndGoesOn() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        Map<String, Throwable> ran = Ran.all(Torture.of(OnHeap.Broken.class)
                .engines(Engine.JCSTRESS)
                .jvmArgs("-XX:ActiveProcessorCount=2")
                .scenarios("dead/upgrade+upgrade", "immortal/release+release", "shared/release+release", TRIPLE));
        assertThat(ran.get("dead/upgrade+upgrade"))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContaining("The object was destroyed");
        assertThat(ran.get("immortal/release+release")).hasMessageContainingAll("no immortals here", "OnHeap.java:");
        assertThat(ran).containsEntry("shared/release+release", null);
        assertThat(ran.get(TRIPLE)).isInstanceOf(TestAbortedException.class).hasMessageContaining("needs 3 CPUs");
    }

    @Test
    void aRunInWhichNothingCanRunIsNotSkipped() {
        assertThat(Ran.all(Torture.of(OnHeap.class).engines(Engine.JCSTRESS).jvmArgs("-XX:ActiveProcessorCount=1"))
                        .values())
                .doesNotContainNull()
                .hasOnlyElementsOfType(InconclusiveException.class);
    }

    @Test
    void jmmIsADefaultAndIsSkippedWhereItWasNotAskedForAndCannotSee() {
        String releases = "shared/release+release";
        assertThat(Ran.all(Torture.of(OnHeap.class).scenarios(releases).jvmArgs("-XX:ActiveProcessorCount=1")))
                .containsEntry(releases + " (jmm)", null);
        Torture timed = Torture.of(ReadsTheClock.class).scenarios(releases);
        assertThat(Ran.all(timed.engines(Engine.JMM)).get(releases + " (jmm)"))
                .isInstanceOf(InconclusiveException.class);
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        assertThat(Ran.all(timed.strict()).get(releases + " (jmm)"))
                .isInstanceOf(TestAbortedException.class)
                .hasMessageContaining("cannot see the clock, at ObjectAdapterTest.java:");
    }

    static final class ReadsTheClock extends OnHeap {
        volatile long released;

        @Override
        public void release(Counted object) {
            released = System.nanoTime();
            super.release(object);
        }
    }

    @Test
    void strictFailsWhatWouldBeSkipped() {
        Torture torture = Torture.of(OnHeap.class).scenarios(TRIPLE).jvmArgs("-XX:ActiveProcessorCount=1");
        assertThat(Ran.all(torture.strict()).get(TRIPLE))
                .isInstanceOf(InconclusiveException.class)
                .hasMessageNotContaining("No other test could run");
    }

    @Test
    void lincheckFindsAnUpgradeThatRevivesADeadObject() {
        Map<String, Throwable> ran =
                Ran.all(Torture.of(OnHeap.ChecksThenUpgrades.class).engines(Engine.LINCHECK_MODEL));
        assertThat(ran).containsEntry("random/strong (lincheck-model)", null);
        assertThat(ran.get("random/weak (lincheck-model)"))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContainingAll(
                        "The object was destroyed", "OnHeap.java:", "Replay: Torture.of(ChecksThenUpgrades.class)");
    }

    @Test
    void foreignMemoryIsKnownToBeOutOfTheModelCheckersSight() {
        assertThat(OffHeap.useBy(OnHeap.Foreign.class)).hasValue("OnHeap$Foreign uses java.lang.foreign.Arena");
        assertThat(OffHeap.useBy(OnHeap.class)).isEmpty();
    }
}
