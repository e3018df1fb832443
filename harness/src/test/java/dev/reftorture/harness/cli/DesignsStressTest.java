package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
        Launch launch = new Launch(folder).optimising();
        launch.run("run --engine jcstress --subject deferred --scenario design/local-references");
        assertThat(launch.verdicts())
                .contains("deferred reconcile-past-local jcstress fail")
                .doesNotContain("deferred default jcstress fail");
        assertThat(launch.results()
                        .get("cells")
                        .valueStream()
                        .filter(cell -> cell.get("variant").isNull()))
                .singleElement()
                .matches(cell -> cell.get("samples").asLong() > 0);
    }
}
