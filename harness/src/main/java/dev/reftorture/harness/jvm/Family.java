package dev.reftorture.harness.jvm;

import dev.reftorture.harness.plan.Engine;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.util.List;

/** Engines that share a child JVM. */
public enum Family {
    /** The explorer's runs are too short to repay the optimising compiler. */
    EXPLORER("-XX:TieredStopAtLevel=1"),
    /** The actors spin on every core, so a compiler that ran beside them would stall one of them. */
    JCSTRESS("-Xbatch -XX:-RestrictContended"),
    LINCHECK("-XX:+EnableDynamicAgentLoading -XX:TieredStopAtLevel=1");

    private final String flags;

    Family(String flags) {
        this.flags = flags;
    }

    public static Family of(Engine engine) {
        if (engine.model().isPresent()) {
            return EXPLORER;
        }
        return engine.isLincheck() ? LINCHECK : JCSTRESS;
    }

    public List<String> jvmFlags() {
        return List.of(flags.split(" "));
    }

    public List<String> scenariosOf(AdapterClass adapter) {
        return this == LINCHECK
                ? LincheckedAdapter.scenariosOf(adapter)
                : adapter.scenarios().stream().map(ContractScenario::id).toList();
    }
}
