package dev.reftorture.harness.check;

import dev.reftorture.reports.results.Control;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.util.List;

/** The broken variants that a check must catch before its passes count. */
public final class Controls {
    public static final Control UNCOUNTED_RETAIN = new Control(
            "uncounted-retain",
            "The same code, but a retain hands back its argument and counts nothing.",
            List.of("sc", "tso", "rc11", "armv8"));

    public static final Control LOST_UPDATE =
            new Control("lost-update", "In place of the code, a count that is a plain integer.", List.of("jcstress"));

    private static final String SCENARIO = "shared/release+release";

    private Controls() {}

    public static ContractScenario scenarioAmong(List<ContractScenario> scenarios) {
        return scenarios.stream()
                .filter(scenario -> scenario.id().equals(SCENARIO))
                .findFirst()
                .orElseThrow();
    }
}
