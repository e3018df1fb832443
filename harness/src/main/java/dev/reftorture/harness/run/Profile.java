package dev.reftorture.harness.run;

import dev.reftorture.reports.results.Named;
import java.time.Duration;

/** How much a run does. */
public enum Profile implements Named {
    /** One scenario per family with its first control, and under rc11 the ordering controls too. */
    SMOKE(Duration.ofMillis(300), 5),
    /** Every scenario and control. */
    QUICK(Duration.ofMillis(300), 10),
    /** As quick, under each JVM configuration, for as long as the budget lasts. */
    NIGHTLY(Duration.ofSeconds(1), 60);

    private final Duration stressTime;
    private final int lincheckScenarios;

    Profile(Duration stressTime, int lincheckScenarios) {
        this.stressTime = stressTime;
        this.lincheckScenarios = lincheckScenarios;
    }

    /** How long jcstress samples a default variant, unless a budget says otherwise. */
    public Duration stressTime() {
        return stressTime;
    }

    /** How many random scenarios Lincheck tries on a default variant, at least. */
    public int lincheckScenarios() {
        return lincheckScenarios;
    }
}
