package dev.reftorture.harness.supervisor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.Plans;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.JvmConfiguration;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.fork.Launcher;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Assignment;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.Subject;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Status;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the supervisor makes of each way in which a child can end. The children here are scripts. */
class SupervisorTest {
    private static final Ending SEGFAULT = new Ending.Crashed(
            1,
            List.of(
                    "#  SIGSEGV (0xb) at pc=0x8",
                    "Native frames: (J=compiled Java code)",
                    "C  [plain.so+0x10]  torture_release+0x4",
                    "siginfo: si_signo: 11 (SIGSEGV), si_addr: 0x0"));

    private static final Map<String, Ending> ENDINGS = Map.of(
            "segfault", SEGFAULT,
            "abort", new Ending.Crashed(134, List.of("ref.c:7: Assertion failed.")),
            "stack overflow", new Ending.Crashed(139, List.of()),
            "kill -9", new Ending.Crashed(137, List.of()),
            "kill -SEGV",
                    new Ending.Crashed(
                            1,
                            List.of(
                                    "#  SIGSEGV (0xb) at pc=0x8",
                                    "siginfo: si_signo: 11 (SIGSEGV), si_code: 0 (SI_USER), si_pid: 77, si_uid: 0")),
            "full heap", new Ending.Crashed(3, List.of("Terminating due to java.lang.OutOfMemoryError")),
            "no memory", new Ending.Crashed(134, List.of("# There is insufficient memory")),
            "exit 0", new Ending.Crashed(0, List.of()),
            "hang", new Ending.Hung(Duration.ofSeconds(30), false),
            "busy machine", new Ending.Hung(Duration.ofSeconds(30), true));

    private final List<List<String>> children = new ArrayList<>();

    private record Code(boolean isAdapter, boolean hangsWhenSilent) implements Subject, Runner {
        @Override
        public Subject subject() {
            return this;
        }

        @Override
        public void run(Session session) {
            throw new AssertionError("The script stands in for this.");
        }
    }

    /** What a child does in a cell. It returns null to pass the cell and go on. */
    private interface Script {
        Ending in(CellId cell, Consumer<Message> parent);
    }

    @ParameterizedTest
    @CsvSource({
        "segfault, false, DEFECT, at [plain.so+0x10]  torture_release+0x4",
        "abort, false, DEFECT, ref.c:7: Assertion failed.",
        "stack overflow, false, DEFECT, signal 11",
        "hang, true, DEFECT, did not return within 30 s",
        "hang, false, INCONCLUSIVE, no result for 30 s",
        "busy machine, true, INCONCLUSIVE, too busy",
        "kill -9, true, INCONCLUSIVE, signal 9",
        "kill -SEGV, true, INCONCLUSIVE, SIGSEGV",
        "full heap, true, INCONCLUSIVE, OutOfMemoryError",
        "no memory, true, INCONCLUSIVE, insufficient memory",
        "exit 0, true, INCONCLUSIVE, exit code 0"
    })
    void aLostChildCostsItsCellAndTheOthersGetANewOne(
            String ending, boolean hangsWhenSilent, Status status, String text) {
        List<Cell> cells = run(
                        new Code(false, hangsWhenSilent),
                        (cell, parent) -> dieIn("b", cell, parent, ENDINGS.get(ending)),
                        "a",
                        "b",
                        "c")
                .results()
                .cells();
        assertThat(cells).extracting(Cell::status).containsExactly(Status.PASSED, status, Status.PASSED);
        assertThat(FailurePrinter.answer(cells.get(1))).contains(text);
        assertThat(children).containsExactly(List.of("a", "b", "c"), List.of("c"));
    }

    @Test
    void aCrashBeforeTheCodeRunsIsNotTheCodes() {
        assertThat(run(new Code(false, true), (_, _) -> SEGFAULT, "a").results().cells())
                .extracting(Cell::status)
                .containsExactly(Status.INCONCLUSIVE);
    }

    @Test
    void aControlIsCaughtByACrashOnlyInAJvmOfItsOwn() {
        Script damagedByTheFirst =
                (cell, parent) -> children.size() == 1 ? dieIn("control", cell, parent, SEGFAULT) : null;
        assertThat(run(new Code(false, false), damagedByTheFirst, "a", "control")
                        .results()
                        .cells()
                        .getLast()
                        .status())
                .isEqualTo(Status.ESCAPED);
        assertThat(run(
                                new Code(false, false),
                                (cell, parent) -> dieIn("control", cell, parent, SEGFAULT),
                                "a",
                                "control")
                        .results()
                        .cells()
                        .getLast()
                        .status())
                .isEqualTo(Status.CAUGHT);
    }

    @Test
    void anAdapterThatEndsEveryChildGetsThreeAndIsOneBug() {
        Supervisor supervisor = run(
                new Code(true, true),
                (cell, parent) -> dieIn(cell.scenario(), cell, parent, SEGFAULT),
                "a",
                "b",
                "c",
                "d");
        assertThat(supervisor.results().cells())
                .extracting(Cell::status)
                .containsExactly(Status.DEFECT, Status.DEFECT, Status.DEFECT, Status.UNFINISHED);
        assertThat(supervisor.collected().bugs()).hasSize(1);
    }

    @Test
    void aFailureStandsIfItsChildIsLostWhileExplainingIt() {
        Supervisor supervisor = run(
                new Code(true, true),
                (cell, parent) -> {
                    parent.accept(new Message.Found(
                            cell,
                            new Finding.Failed(Tally.of(1), 1, Cause.of("a", "It raced.")),
                            Duration.ZERO,
                            false));
                    return ENDINGS.get("kill -9");
                },
                "a");
        assertThat(supervisor.results().cells()).extracting(Cell::reason).containsExactly("It raced.");
        assertThat(supervisor.collected().bugs()).hasSize(1);
    }

    @Test
    void aChildThatReturnsWithNoResultIsNotAskedAgain() {
        assertThat(run(new Code(false, false), (_, _) -> new Ending.Finished(), "a")
                        .results()
                        .cells())
                .extracting(Cell::status)
                .containsExactly(Status.UNFINISHED);
        assertThat(children).hasSize(1);
    }

    @Test
    void anOutcomeThatItsModelForbidsGetsAWitnessInTheJvmThatSawIt() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "Stress needs two CPUs.");
        PlannedCell model = PlannedCell.of(new CellId("a", "code", null, Engine.RC11), 2);
        PlannedCell stress = PlannedCell.of(new CellId("a", "code", null, Engine.JCSTRESS), 2)
                .boundedBy(new PlannedCell.ModelBound(model.id(), List.of(model.id())));
        List<Batch> batches = List.of(
                seeing("allowed", model, null),
                seeing("allowed", stress, JvmConfiguration.C1),
                seeing("other", stress, JvmConfiguration.C2));
        List<String> saved = new ArrayList<>();
        Plans.run(
                new Plan(Plans.INVOCATION, List.of(), List.of(), List.of(model, stress), batches, Map.of()),
                (_, cause, jvm, _) -> {
                    saved.add(cause.schedule().cause() + " in " + jvm.name());
                    return null;
                });
        assertThat(saved).containsExactly("other in c2");
    }

    private static Batch seeing(String outcome, PlannedCell cell, JvmConfiguration jvm) {
        Tally tally = new Tally(
                1,
                1,
                List.of(new dev.reftorture.reports.results.Outcome(outcome, 1, Grade.ACCEPTABLE, "")),
                true,
                Duration.ZERO);
        Launcher launcher = launcher(child -> {
            child.getValue().accept(new Message.Found(cell.id(), new Finding.Passed(tally), Duration.ZERO, true));
            return new Ending.Finished();
        });
        return new Batch(
                new Code(false, false),
                List.of(cell),
                launcher,
                _ -> Allowance.until(Deadline.never()),
                true,
                jvm == null ? null : jvm.with(List.of()));
    }

    @Test
    void anAuditThatIsLostLeavesTheRunIncomplete() {
        Launcher killed = launcher(_ -> ENDINGS.get("kill -9"));
        Plan plan = Plan.of(
                Plans.INVOCATION,
                batch(new Code(false, false), (_, _) -> null, "a"),
                new Batch(new Code(false, false), List.of(), killed, _ -> Allowance.until(Deadline.never())));
        Supervisor supervisor = Plans.run(plan, Witnesses.NONE);
        assertThat(Judge.exitCode(supervisor.results(), false)).isEqualTo(3);
        assertThat(supervisor.collected().notes()).singleElement().asString().contains("did not finish", "signal 9");
    }

    private static Ending dieIn(String scenario, CellId cell, Consumer<Message> parent, Ending ending) {
        parent.accept(new Message.Running(cell, Duration.ofSeconds(30)));
        return cell.scenario().equals(scenario) ? ending : null;
    }

    private Supervisor run(Code code, Script script, String... scenarios) {
        return Plans.run(Plan.of(Plans.INVOCATION, batch(code, script, scenarios)), Witnesses.NONE);
    }

    private Batch batch(Code code, Script script, String... scenarios) {
        List<PlannedCell> cells = Stream.of(scenarios)
                .map(id -> PlannedCell.of(new CellId(id, "code", id.equals("control") ? id : null, Engine.SC), 2))
                .toList();
        Launcher launcher = launcher(child -> {
            children.add(child.getKey().cells().stream()
                    .map(cell -> cell.id().scenario())
                    .toList());
            for (PlannedCell cell : child.getKey().cells()) {
                Ending ending = script.in(cell.id(), child.getValue());
                if (ending != null) {
                    return ending;
                }
                child.getValue()
                        .accept(new Message.Found(cell.id(), new Finding.Passed(Tally.of(1)), Duration.ZERO, true));
            }
            return new Ending.Finished();
        });
        return new Batch(code, cells, launcher, _ -> Allowance.until(Deadline.never()));
    }

    private static Launcher launcher(Function<Map.Entry<Assignment, Consumer<Message>>, Ending> child) {
        return new Launcher() {
            @Override
            public <R extends Serializable> Ending run(
                    Job<R> job, Class<R> type, Supplier<Duration> patience, Consumer<R> results) {
                return child.apply(Map.entry((Assignment) job, message -> results.accept(type.cast(message))));
            }
        };
    }
}
