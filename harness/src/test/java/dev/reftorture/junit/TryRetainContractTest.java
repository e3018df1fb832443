package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.ScenarioRun;
import dev.reftorture.scenarios.contract.StressedCode;
import dev.reftorture.scenarios.contract.Violation;
import dev.reftorture.subjects.jvm.AdapterClass;
import dev.reftorture.subjects.jvm.ObjectBridge;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs each scenario's actors in turn, which is enough to show what the scenario demands. */
class TryRetainContractTest {
    private static Map<String, Violation> violations(Trying adapter, boolean backwards) {
        ObjectBridge bridge = new ObjectBridge(adapter);
        Map<String, Violation> found = new HashMap<>();
        for (ContractScenario scenario : new AdapterClass(adapter.getClass()).stressedScenarios()) {
            StressedCode<Object> host = new StressedCode<>(scenario, bridge::reportingTo);
            ScenarioRun<Object> run = new ScenarioRun<>(scenario);
            run.setUp(host);
            for (int turn = 0; turn < 3; turn++) {
                run.act(backwards ? 2 - turn : turn, host);
            }
            Violation.withId(run.finish(host)).ifPresent(violation -> found.put(scenario.id(), violation));
        }
        assertThat(bridge.takeThrown()).isEmpty();
        return found;
    }

    @Test
    void aCorrectTryKeepsEveryScenario() {
        assertThat(violations(new Trying(), false)).isEmpty();
        assertThat(violations(new Trying(), true)).isEmpty();
    }

    @Test
    void aTryMustFailOnceTheObjectIsDead() {
        assertThat(violations(new Trying.NeverUndoes(), false))
                .containsEntry("dead/try-retain", Violation.RETAINED_DEAD)
                .containsEntry("dead/try-retain+try-retain", Violation.RETAINED_DEAD)
                .containsEntry("sole/release+try-retain", Violation.RETAINED_DEAD)
                .containsKey("sole/release+try-retain+try-retain");
    }

    @Test
    void aTryMustSucceedOnlyWhereAReferenceIsHeldThroughout() {
        assertThat(violations(new Trying.AlwaysFails(), false))
                .containsEntry("sole/try-own", Violation.TRY_RETAIN_FAILED)
                .containsEntry("held/release+try-retain", Violation.TRY_RETAIN_FAILED)
                .doesNotContainKeys("sole/release+try-retain", "dead/try-retain+try-retain");
    }

    @Test
    void codeWithoutItGetsNoneOfItsScenarios() {
        assertThat(ContractScenarios.of(Operation.inHeader(), true))
                .isNotEmpty()
                .noneMatch(scenario -> scenario.id().contains("try"));
    }
}
