package dev.reftorture.harness.run;

import dev.reftorture.harness.cell.JvmConfiguration;
import dev.reftorture.harness.runner.StressLimits;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run was asked to stress.
 *
 * @param cap how long it hunts one control
 * @param time how long jcstress samples a default variant in each JVM; null for the profile's own
 * @param jvms empty for the profile's own
 * @param jvmFlags for every child
 */
public record StressOptions(Duration cap, @Nullable Duration time, List<JvmConfiguration> jvms, List<String> jvmFlags) {
    public static final StressOptions DEFAULT =
            new StressOptions(StressLimits.GENEROUS_CAP, null, List.of(), List.of());

    /** The controls run in the first. */
    List<JvmConfiguration> jvmsOf(Profile profile, boolean usersClasses) {
        if (!jvms.isEmpty()) {
            return jvms.stream().distinct().toList();
        }
        if (profile == Profile.NIGHTLY) {
            return List.of(JvmConfiguration.values());
        }
        // Much of what plain Java can do wrong is the optimising compiler's doing, and a short tiered run never gets
        // there.
        return usersClasses
                ? List.of(JvmConfiguration.C2, JvmConfiguration.C2_STRESS)
                : List.of(JvmConfiguration.TIERED);
    }
}
