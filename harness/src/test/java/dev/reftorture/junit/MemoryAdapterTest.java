package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.reftorture.api.MemoryAdapter;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;

class MemoryAdapterTest {
    private static final String RELEASES = "shared/release+release";

    @Test
    void correctCodePassesEveryScenario() {
        Map<String, Throwable> ran = Ran.all(Torture.of(OnMemory.class).engines(Engine.RC11));
        assertThat(ran).containsKeys(RELEASES, "sole/release+upgrade", "immortal/release+release");
        assertThat(ran.values()).containsOnlyNulls();
    }

    @Test
    void aMissingReleaseFailsWithTheUsersLinesAndTheFix() {
        assertThat(Ran.all(Torture.of(OnMemory.RelaxedDecrement.class)
                                .engines(Engine.RC11)
                                .scenarios(RELEASES))
                        .get(RELEASES))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageStartingWith("FAIL  shared/release+release  RelaxedDecrement  rc11\nData race on payload[")
                .hasMessageContaining("On x86 this cannot show (tso passes). On ARM it can show (armv8 fails).")
                .hasMessageFindingMatch("Fix: +OnMemory.java:\\d+  relaxed -> release  \\(all scenarios then pass\\)");
    }

    @Test
    void aRaceOnAJavaFieldIsSeenToo() {
        assertThat(Ran.all(Torture.of(OnMemory.SharedField.class).scenarios(RELEASES))
                        .get(RELEASES))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContaining("write SharedField.scratch = ");
    }

    @Test
    void aHangFailsWithItsPlace() {
        Map<String, Throwable> ran =
                Ran.all(Torture.of(OnMemory.Hangs.class).engines(Engine.RC11).scenarios(RELEASES));
        assertThat(ran.get(RELEASES))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContainingAll("Livelock", "OnMemory.java:");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void anExitWithCodeZeroIsNoPass() {
        assertThat(Ran.all(Torture.of(OnMemory.Exits.class)).values())
                .allSatisfy(thrown -> assertThat(Objects.requireNonNull(thrown))
                        .isInstanceOf(InconclusiveException.class)
                        .hasMessageContaining("The explorer cannot see System.exit"));
    }

    @Test
    void badUsageIsRefusedBeforeAnythingRuns() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Torture.of(MemoryAdapter.class))
                .withMessageContaining("is abstract");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Torture.of(OnMemory.class).engines(Engine.JCSTRESS))
                .withMessageContaining("it takes an ObjectAdapter");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Torture.of(OnMemory.class)
                        .scenarios("shared/relase+release")
                        .tests())
                .withMessageContaining("Did you mean shared/release+release?");
    }
}
