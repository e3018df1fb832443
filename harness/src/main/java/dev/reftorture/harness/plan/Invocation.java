package dev.reftorture.harness.plan;

import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Run;
import org.jspecify.annotations.Nullable;

/**
 * What the results record of the command behind a plan.
 *
 * @param wholePlan for a shard, names the plan that it is a part of
 * @param setup names the user's class path and JVM flags, if there are any
 * @param knownScenarios how many scenarios the plan had to choose from; 0 if it had no choice
 */
public record Invocation(
        Host host,
        String command,
        @Nullable String profile,
        Run.@Nullable Shard shard,
        @Nullable String wholePlan,
        @Nullable String setup,
        @Nullable Long seed,
        int knownScenarios) {
    public Invocation(Host host, String command) {
        this(host, command, null, null, null, null, null, 0);
    }
}
