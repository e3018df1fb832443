package dev.reftorture.harness.cell;

import dev.reftorture.reports.results.Named;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The ways of compiling that jcstress itself tries. Each lets the JIT reorder differently. */
public enum JvmConfiguration implements Named {
    TIERED(""),
    INTERPRETER("-Xint"),
    C1("-XX:TieredStopAtLevel=1"),
    // The actors spin on every core, so a compiler in the background would hardly get to run.
    C2("-XX:-TieredCompilation -Xbatch"),
    C2_STRESS(
            C2.flags + " -XX:+UnlockDiagnosticVMOptions -XX:+StressLCM -XX:+StressGCM -XX:+StressIGVN -XX:+StressCCP");

    private final String flags;

    JvmConfiguration(String flags) {
        this.flags = flags;
    }

    /** With a new seed, if its compiler takes one. */
    public Jvm with(List<String> usersFlags) {
        return new Jvm(
                this, this == C2_STRESS ? ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE) : null, usersFlags);
    }

    List<String> flags() {
        return flags.isEmpty() ? List.of() : List.of(flags.split(" "));
    }
}
