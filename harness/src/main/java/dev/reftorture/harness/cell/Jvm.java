package dev.reftorture.harness.cell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JVM that jcstress samples in.
 *
 * @param seed for a compiler that makes random choices
 */
public record Jvm(JvmConfiguration configuration, @Nullable Integer seed, List<String> usersFlags) {
    public String name() {
        return configuration.id();
    }

    /** Those beside the engine's own. */
    public List<String> flags() {
        List<String> flags = new ArrayList<>(configuration.flags());
        if (seed != null && configuration == JvmConfiguration.C2_STRESS) {
            flags.add("-XX:StressSeed=" + seed);
        }
        flags.addAll(usersFlags);
        return flags;
    }
}
