package dev.reftorture.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.calibration.MessagePassing;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossCheckTest {
    @ParameterizedTest
    @CsvSource({
        "x86_64,C_FFM,tso,PASS,PASS",
        "x86_64,C_FFM,rc11,PASS,FAIL",
        "x86_64,C_FFM,rc11,FAIL,PASS",
        "x86_64,JAVA,rc11,PASS,PASS",
        "x86_64,JAVA,armv8,PASS,FAIL",
        "aarch64,C_JNA,armv8,PASS,PASS",
        "aarch64,C_JNA,nowhere,PASS,FAIL",
        "aarch64,JAVA,armv8,PASS,PASS"
    })
    void anOutcomeThatTheHostsModelForbidsIsADefectInRaceFreeCode(
            String arch, SubjectName subject, String seen, Verdict underRc11, Verdict expected) {
        Host host = new Host("host", arch, "cpu", false, 2, null, null, null, List.of());
        List<PlannedCell> plan = List.of(
                planned(subject, Engine.JCSTRESS),
                planned(subject.explored(), Engine.TSO),
                planned(subject.explored(), Engine.RC11),
                planned(subject.explored(), Engine.ARMV8));
        Scoreboard scoreboard = new Scoreboard(plan, host);
        scoreboard.record(plan.get(0), result(plan.get(0), host, Verdict.PASS, "tso", seen));
        scoreboard.record(plan.get(1), result(plan.get(1), host, Verdict.PASS, "tso"));
        scoreboard.record(plan.get(2), result(plan.get(2), host, underRc11, "tso", "rc11"));
        scoreboard.record(plan.get(3), result(plan.get(3), host, Verdict.PASS, "tso", "armv8"));
        assertThat(scoreboard.judged("").getFirst().verdict()).isEqualTo(expected);
    }

    private static PlannedCell planned(SubjectName subject, Engine engine) {
        return new PlannedCell(new ScenarioClass(MessagePassing.class), subject, null, engine);
    }

    private static Cell result(PlannedCell planned, Host host, Verdict verdict, String... outcomes) {
        return planned.on(host)
                .verdict(verdict)
                .exhaustive(true)
                .outcomes(Arrays.stream(outcomes)
                        .map(id -> new Outcome(id, 1, Grade.ACCEPTABLE, ""))
                        .toList())
                .build();
    }
}
