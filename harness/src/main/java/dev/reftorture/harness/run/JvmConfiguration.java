package dev.reftorture.harness.run;

import dev.reftorture.reports.results.Named;
import java.util.List;

/** The ways of compiling that jcstress itself tries. Each lets the JIT reorder differently. */
enum JvmConfiguration implements Named {
    TIERED(""),
    INTERPRETER("-Xint"),
    C1("-XX:TieredStopAtLevel=1"),
    C2("-XX:-TieredCompilation"),
    C2_STRESS(
            "-XX:-TieredCompilation -XX:+UnlockDiagnosticVMOptions -XX:+StressLCM -XX:+StressGCM -XX:+StressIGVN -XX:+StressCCP");

    private final String flags;

    JvmConfiguration(String flags) {
        this.flags = flags;
    }

    List<String> flags() {
        return flags.isEmpty() ? List.of() : List.of(flags.split(" "));
    }
}
