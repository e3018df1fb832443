package dev.reftorture.harness.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StartupCacheTest {
    @Test
    void aJvmWhoseClassesAnAgentRedefinesStartsWithoutTheCache() {
        assertThat(StartupCache.flags("x.aot", List.of("-XX:+EnableDynamicAgentLoading", "-XX:TieredStopAtLevel=1")))
                .isEmpty();
    }

    @Test
    void theOptimisingCompilerGetsTheClassesButNotTheProfiles() {
        assertThat(StartupCache.flags("x.aot", List.of("-XX:+UseSerialGC")))
                .contains("-XX:AOTCache=x.aot", "-XX:-AOTReplayTraining");
    }

    @Test
    void aShortJobGetsBoth() {
        assertThat(StartupCache.flags("x.aot", List.of("-XX:TieredStopAtLevel=1")))
                .contains("-XX:AOTCache=x.aot", "-XX:+AOTReplayTraining");
    }
}
