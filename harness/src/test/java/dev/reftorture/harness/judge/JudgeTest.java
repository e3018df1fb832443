package dev.reftorture.harness.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a plan of one cell and one control, what was found in each, and what the judge makes of that. */
class JudgeTest {
    private static final Host HOST = new Host("host", "x86_64", "cpu", false, 2, null, null, null, List.of());

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a caught control backs a pass      | JCSTRESS | pass 100 | MUST_FAIL | fail 10 | PASSED       | broken | 0 | 0
            a model needs no samples           | RC11     | pass 1   | MUST_FAIL | fail 10 | PASSED       | broken | 0 | 0
            fewer samples than the control     | JCSTRESS | pass 9   | MUST_FAIL | fail 10 | INCONCLUSIVE |        | 3 | 3
            no sample at all                   | JCSTRESS | pass 0   | MUST_FAIL | fail 0  | INCONCLUSIVE |        | 3 | 3
            stress missed the control          | JCSTRESS | pass 100 | MUST_FAIL | bound   | INCONCLUSIVE |        | 3 | 3
            stress passed the control          | JCSTRESS | pass 100 | MUST_FAIL | pass 99 | INCONCLUSIVE |        | 3 | 3
            the control got past a model       | RC11     | pass 5   | MUST_FAIL | pass 5  | INCONCLUSIVE |        | 1 | 1
            the control never ran              | RC11     | pass 5   | MUST_FAIL | nothing | INCONCLUSIVE |        | 3 | 3
            the host cannot run the control    | RC11     | pass 5   | MUST_FAIL | unfit   | INCONCLUSIVE |        | 3 | 3
            the control had a blind spot       | RC11     | pass 5   | MUST_FAIL | unseen  | INCONCLUSIVE |        | 3 | 3
            a runner withdraws what must fail  | RC11     | pass 5   | MUST_FAIL | moot    | INCONCLUSIVE |        | 3 | 3
            an optional control is caught      | RC11     | pass 5   | MAY_FAIL  | fail 1  | PASSED       | broken | 0 | 0
            an optional control does not show  | RC11     | pass 5   | MAY_FAIL  | pass 5  | PASSED       |        | 0 | 3
            an optional control has no answer  | RC11     | pass 5   | MAY_FAIL  | bound   | INCONCLUSIVE |        | 3 | 3
            an optional control does not apply | RC11     | pass 5   | MAY_FAIL  | moot    | PASSED       |        | 0 | 3
            a defect needs no control          | JCSTRESS | fail 1   | MUST_FAIL | nothing | DEFECT       |        | 1 | 1
            a blind spot                       | RC11     | unseen   | MUST_FAIL | fail 1  | INCONCLUSIVE |        | 3 | 3
            a bound                            | RC11     | bound    | MUST_FAIL | fail 1  | INCONCLUSIVE |        | 3 | 3
            what did not run                   | ARMV8    | nothing  | MUST_FAIL | fail 1  | UNFINISHED   |        | 3 | 3
            what this host cannot run          | ARMV8    | unfit    | MUST_FAIL | fail 1  | UNSUPPORTED  |        | 0 | 3
            nothing could run                  | ARMV8    | unfit    | MUST_FAIL | unfit   | UNSUPPORTED  |        | 3 | 3
            configurations add up              | JCSTRESS | pass 6+pass 6 | MUST_FAIL | fail 10 | PASSED  | broken | 0 | 0
            one configuration fails            | JCSTRESS | pass 60+fail 6 | MUST_FAIL | fail 10 | DEFECT |        | 1 | 1
            one configuration is lost          | JCSTRESS | pass 60+bound | MUST_FAIL | fail 10 | INCONCLUSIVE |   | 3 | 3
            """)
    void verdictAndExitCode(
            String what,
            Engine engine,
            String found,
            Expectation expected,
            String inControl,
            Status status,
            String backedBy,
            int exitCode,
            int ifStrict) {
        PlannedCell control = cell("a/b", "broken", engine).expecting(expected);
        PlannedCell sound = cell("a/b", null, engine).backedBy(List.of(control.id()));
        Results results =
                judge(List.of(sound, control), Map.of(sound.id(), attempts(found), control.id(), attempts(inControl)));
        assertThat(results.cells().getFirst().status()).as(what).isEqualTo(status);
        assertThat(results.cells().getFirst().backedBy())
                .isEqualTo(Stream.ofNullable(backedBy).toList());
        assertThat(List.of(Judge.exitCode(results, false), Judge.exitCode(results, true)))
                .containsExactly(exitCode, ifStrict);
    }

    @ParameterizedTest
    @CsvSource({"a/b, 3", "calibration/b, 0"})
    void aPassWithNoControlGivesThreeOnlyIfStrictAndOnlyIfItClaimsSomething(String scenario, int ifStrict) {
        PlannedCell sound = cell(scenario, null, Engine.JCSTRESS);
        Results results = judge(List.of(sound), Map.of(sound.id(), attempts("pass 5")));
        assertThat(List.of(Judge.exitCode(results, false), Judge.exitCode(results, true)))
                .containsExactly(0, ifStrict);
    }

    @Test
    void aModelThatOnlySamplesNeedsAsManyExecutionsAsItsControlTook() {
        PlannedCell control = cell("soak/small", "broken", Engine.RC11);
        PlannedCell sound = cell("soak/small", null, Engine.RC11)
                .backedBy(List.of(control.id()))
                .sampledAtLeast(1);
        Cell judged = judge(
                        List.of(sound, control),
                        Map.of(sound.id(), attempts("pass 9"), control.id(), attempts("fail 10")))
                .cells()
                .getFirst();
        assertThat(judged.reason()).isEqualTo("Nothing failed in 9 samples, but a control took 10.");
        assertThat(judged.basis()).isEqualTo(Basis.MODELLED);
    }

    @Test
    void eachScenarioThatACellPoolsNeedsTheSamples() {
        PlannedCell control = cell("design/a", "broken", Engine.JCSTRESS);
        PlannedCell sound = cell("design/a", null, Engine.JCSTRESS).backedBy(List.of(control.id()));
        Attempt pooled = Attempt.of(new Finding.Passed(Tally.sum(List.of(Tally.of(1000), Tally.of(9)))));
        assertThat(judge(
                                List.of(sound, control),
                                Map.of(sound.id(), List.of(pooled), control.id(), attempts("fail 10")))
                        .cells()
                        .getFirst())
                .returns(Status.INCONCLUSIVE, Cell::status)
                .returns(1009L, Cell::samples);
    }

    @ParameterizedTest
    @CsvSource({"fail 1, PASSED", "bound, INCONCLUSIVE"})
    void aCellThatRestsOnAnotherPassStandsOrFallsWithIt(String inControl, Status status) {
        PlannedCell control = cell("soak/programs", "broken", Engine.SOAK);
        PlannedCell programs = cell("soak/programs", null, Engine.SOAK).backedBy(List.of(control.id()));
        PlannedCell rules = cell("soak/rules", null, Engine.SOAK).backedBy(List.of(programs.id()));
        Cell judged = judge(
                        List.of(rules, programs, control),
                        Map.of(
                                rules.id(),
                                attempts("pass 5"),
                                programs.id(),
                                attempts("pass 5"),
                                control.id(),
                                attempts(inControl)))
                .cells()
                .getFirst();
        assertThat(judged.status()).isEqualTo(status);
        assertThat(judged.backedBy()).hasSize(status == Status.PASSED ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"allowed, pass 1, PASSED", "other, pass 1, DEFECT", "other, fail 1, PASSED", "other, nothing, PASSED"})
    void anOutcomeThatTheHostsModelForbidsIsADefectInRaceFreeCode(String seen, String underRc11, Status status) {
        PlannedCell tso = cell("a/b", null, Engine.TSO);
        PlannedCell rc11 = cell("a/b", null, Engine.RC11);
        PlannedCell stress =
                cell("a/b", null, Engine.JCSTRESS).boundedBy(new PlannedCell.ModelBound(rc11.id(), List.of(tso.id())));
        Map<CellId, List<Attempt>> found =
                Map.of(stress.id(), seeing(seen), tso.id(), seeing("allowed"), rc11.id(), attempts(underRc11));
        assertThat(judge(List.of(stress, tso, rc11), found).cells().getFirst().status())
                .isEqualTo(status);
    }

    @Test
    void aPlanCannotLeaveOutAControlThatItNames() {
        PlannedCell sound = cell("a/b", null, Engine.SC)
                .backedBy(List.of(cell("a/b", "broken", Engine.SC).id()));
        assertThatThrownBy(() -> judge(List.of(sound), Map.of())).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "unseen, UNSUPPORTED, 0",
        "bound, UNSUPPORTED, 0",
        "nothing, UNSUPPORTED, 0",
        "fail 1, DEFECT, 1",
        "pass 1, PASSED, 0"
    })
    void aModelThatWasNotAskedForIsSkippedIfItHasNoAnswer(String found, Status status, int exitCode) {
        PlannedCell model = cell("a/b", null, Engine.JMM).optionalIf(true);
        PlannedCell stress = cell("a/b", null, Engine.JCSTRESS);
        Results results =
                judge(List.of(model, stress), Map.of(model.id(), attempts(found), stress.id(), attempts("pass 100")));
        assertThat(results.cells().getFirst().status()).isEqualTo(status);
        assertThat(Judge.exitCode(results, false)).isEqualTo(exitCode);
    }

    @Test
    void anOutcomeThatJmmForbidsAndStressSeesIsHeldAgainstTheModel() {
        PlannedCell model = cell("a/b", null, Engine.JMM);
        PlannedCell stress = cell("a/b", null, Engine.JCSTRESS);
        Results results = judge(List.of(model, stress), Map.of(model.id(), seeing("1"), stress.id(), seeing("2")));
        assertThat(results.cells()).extracting(Cell::status).containsExactly(Status.INCONCLUSIVE, Status.PASSED);
        assertThat(results.cells().getFirst().reason()).startsWith("Stress saw 2, which jmm forbids.");
    }

    private static Results judge(List<PlannedCell> cells, Map<CellId, List<Attempt>> attempts) {
        Plan plan = new Plan(new Invocation(HOST, "test"), List.of(), List.of(), cells, List.of(), Map.of());
        return Judge.results(
                plan,
                new RunState(attempts, List.of(), List.of(), Instant.EPOCH, Duration.ZERO, true),
                new ThisBuild("1", null, List.of()));
    }

    private static PlannedCell cell(String scenario, String variant, Engine engine) {
        return PlannedCell.of(new CellId(scenario, "code", variant, engine), 2);
    }

    private static List<Attempt> seeing(String outcome) {
        return List.of(Attempt.of(new Finding.Passed(
                new Tally(1, 1, List.of(new Outcome(outcome, 1, Grade.ACCEPTABLE, "")), true, Duration.ZERO))));
    }

    private static List<Attempt> attempts(String words) {
        return Stream.of(words.split("\\+"))
                .filter(one -> !one.equals("nothing"))
                .map(JudgeTest::finding)
                .map(Attempt::of)
                .toList();
    }

    private static Finding finding(String words) {
        long samples = Long.parseLong("0" + words.replaceAll("\\D", ""));
        return switch (words.replaceAll("[ \\d]", "")) {
            case "pass" -> new Finding.Passed(new Tally(samples, samples, List.of(), true, Duration.ZERO));
            case "fail" -> new Finding.Failed(Tally.of(samples), samples, Cause.of("a/b", "It broke."));
            case "unseen" -> new Finding.Unseen(Tally.NONE, "It cannot see.");
            case "bound" -> new Finding.Bounded(Tally.NONE, "It hit a bound.");
            case "unfit" -> new Finding.NotRun(Skip.UNSUPPORTED, "It lacks a tool.");
            case "moot" -> new Finding.NotApplicable();
            default -> throw new IllegalArgumentException(words);
        };
    }
}
