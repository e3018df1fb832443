package dev.reftorture.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.reftorture.harness.cli.Main;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.soak.SoakPlan;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Status;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlierRunTest {
    @Test
    void aDefectThatTheSoakFoundIsKeptWhileTheRestOfTheSoakStartsAgain(@TempDir Path out) throws IOException {
        Main.commandLine()
                .setOut(new PrintWriter(new StringWriter()))
                .execute("soak", "--seed=1", "--subject=java", "--variant=pass-no-dead-parameter", "--out=" + out);
        ObjectMapper json = new ObjectMapper();
        JsonNode results = json.readTree(out.resolve("results.json").toFile());
        ((ObjectNode) results.at("/cells/0")).put("expected", "must-pass").putNull("variant");
        json.writeValue(out.resolve("results.json").toFile(), results);

        Plan plan = SoakPlan.soak(
                new Invocation(ThisHost.describe(), "test", null, null, null, null, 2L, 0),
                SoakPlan.cells(List.of("java"), List.of()),
                Duration.ofMinutes(1));
        assertThat(EarlierRun.settledCells(out, plan, List.of()).values())
                .extracting(Cell::status)
                .containsExactly(Status.DEFECT);
    }
}
