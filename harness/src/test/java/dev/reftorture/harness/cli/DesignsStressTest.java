package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.RunsLast;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@RunsLast
class DesignsStressTest {
    @Test
    void underStressACollectorPassesAndItsMistakeIsCaught(@TempDir Path folder)
            throws IOException, InterruptedException {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "Stress needs two CPUs.");
        Launch launch = new Launch(folder).optimising();
        Launch.Ended ended =
                launch.run("run --engine jcstress --subject deferred --scenario design/local-references --cap 5m");
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(launch.verdicts())
                .containsExactlyInAnyOrder(
                        "deferred lost-update jcstress fail",
                        "deferred reconcile-past-local jcstress fail",
                        "deferred default jcstress pass");
    }
}
