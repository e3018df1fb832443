package dev.reftorture.harness.print;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Verdict;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunSummaryTest {
    @Test
    void aRunThatEndsBetweenConfigurationsSaysWhyItIsNoPass() {
        assertThat(summaryOfOnePass(false)).contains("out of budget", "INCOMPLETE: 1 of 1");
        assertThat(summaryOfOnePass(true)).doesNotContain("out of budget").contains("PASS: 1 of 1");
    }

    private static String summaryOfOnePass(boolean complete) {
        Host host = ThisHost.describe();
        Run run = new Run(host.id(), "0", null, "run", "nightly", null, null, Instant.EPOCH, 1, complete, 1);
        Cell cell = Cell.builder(host.id(), "calibration/store-buffering", "java", null, "jcstress", Basis.HARDWARE)
                .verdict(Verdict.PASS)
                .samples(1)
                .build();
        Results results = Results.of(host, run, List.of(), List.of(), List.of(cell));
        StringWriter text = new StringWriter();
        new RunSummary(results, List.of(), false).print(new PrintWriter(text));
        return text.toString();
    }
}
