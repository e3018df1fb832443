package dev.reftorture.harness.soak;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.builtin.BuiltInCells;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.explorer.ExploredSubject;
import dev.reftorture.harness.runner.explorer.ReplayRunner;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Mutant;
import dev.reftorture.soak.perceus.Rule;
import dev.reftorture.soak.text.Parser;
import dev.reftorture.soak.text.Printer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plans of the soak: generated programs, one program from a file, or that of a witness. */
public final class SoakPlan {
    /** The most of the budget that the broken variants may take, in percent. They usually take far less. */
    private static final int SHARE_OF_CONTROLS = 75;

    /** With less for each target, its broken variants could leave no time for the soak itself. */
    private static final Duration FOR_EVERY_CONTROL = Duration.ofSeconds(45);

    private SoakPlan() {}

    public static long newSeed() {
        return ThreadLocalRandom.current().nextLong(1_000_000_000);
    }

    public static boolean owns(Cell cell) {
        return dev.reftorture.reports.results.Names.isSoak(cell.scenario());
    }

    /** No globs select all. Naming variants leaves the default ones out. */
    public static List<SoakCell> cells(List<String> subjects, List<String> variants) {
        List<SoakCell> all = SoakTarget.matching(subjects).stream()
                .flatMap(target -> SoakCell.allOf(target).stream())
                .toList();
        List<String> known = all.stream()
                .map(SoakCell::variant)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<String> chosen = Names.matching("variant", variants, known, name -> name);
        return all.stream()
                .filter(cell -> variants.isEmpty() || (!cell.isDefault() && chosen.contains(cell.variant())))
                .toList();
    }

    /** Whether the budget has room only for one broken variant of each kind. */
    public static boolean isBrief(List<SoakCell> cells, Duration budget) {
        return budget.compareTo(FOR_EVERY_CONTROL.multipliedBy(
                        cells.stream().filter(SoakCell::isDefault).count()))
                < 0;
    }

    /** Each target first catches its broken variants, and is then soaked. The budget starts now. */
    public static Plan soak(Invocation invocation, List<SoakCell> cells, Duration budget) {
        // Whoever leaves out the default variants wants to see the broken ones, shrunk in full.
        boolean showsAll = cells.stream().noneMatch(SoakCell::isDefault);
        boolean brief = isBrief(cells, budget);
        Deadline end = Deadline.in(budget);
        Deadline controlsEnd = showsAll
                ? end
                : Deadline.in(budget.multipliedBy(SHARE_OF_CONTROLS).dividedBy(100));
        List<SoakTarget> targets =
                cells.stream().map(SoakCell::target).distinct().toList();
        List<Batch> broken = new ArrayList<>();
        List<Batch> sound = new ArrayList<>();
        for (SoakTarget target : targets) {
            int later = targets.size() - 1 - targets.indexOf(target);
            Runner runner = new SoakRunner(target, requireNonNull(invocation.seed()), showsAll);
            List<PlannedCell> own = PlannedCell.backedWithinScenarios(cells.stream()
                    .filter(cell -> cell.target() == target && (!brief || cell.isInABriefSoak()))
                    .map(cell -> planned(cell, invocation.host()))
                    .toList());
            List<PlannedCell> controls =
                    own.stream().filter(PlannedCell::isControl).toList();
            Batch.Schedule evenShare = _ -> Allowance.until(end.share(1 + later, budget));
            if (brief) {
                // The controls warm up the JVM for the soak.
                sound.add(new Batch(
                        runner,
                        Stream.concat(controls.stream(), withItsRules(own.getLast()).stream())
                                .toList(),
                        target.fork(),
                        evenShare));
                continue;
            }
            // A target may take more than an equal share, since most need less, but never all that is left.
            broken.add(new Batch(
                    runner,
                    controls,
                    target.fork(),
                    _ -> Allowance.until(
                            Deadline.in(controlsEnd.left().multipliedBy(2).dividedBy(2L + later)))));
            if (!showsAll) {
                sound.add(new Batch(runner, withItsRules(own.getLast()), target.fork(), evenShare));
            }
        }
        List<Batch> batches = Stream.concat(broken.stream(), sound.stream()).toList();
        return Plan.of(invocation, scenarios(batches), controls(), batches);
    }

    /** Runs the program in each of these cells that is a default variant, or in all if none is. */
    public static Plan program(Invocation invocation, List<SoakCell> cells, Path file) {
        String text = Printer.print(Parser.read(file).program());
        boolean anyDefault = cells.stream().anyMatch(SoakCell::isDefault);
        return Plan.of(
                invocation,
                cells.stream()
                        .filter(cell -> cell.isDefault() || !anyDefault)
                        .map(cell -> once(
                                cell, new ProgramRunner(cell.target(), text, Provenance.of(file), false), List.of()))
                        .toArray(Batch[]::new));
    }

    public static Plan replay(
            Invocation invocation, Path file, Witness witness, Origin.Soaked origin, List<String> jvmFlags) {
        SoakCell cell = SoakCell.named(witness.engine(), origin.subject(), origin.variant())
                .orElseThrow(() ->
                        new UsageException(file + " names a subject, variant or engine that the soak does not have."));
        Sample sample = Parser.parse(file + ": origin.program", origin.program());
        if (cell.target().isExplored() && !sample.fitsTheExplorer()) {
            throw new UsageException(file + " has a program with more threads than the explorer takes.");
        }
        Provenance provenance = Provenance.of(origin.seed(), origin.number());
        ExploredSubject explored =
                _ -> List.of(new ExploringChecker(cell).target(Parser.parse("program", origin.program()), provenance));
        return Plan.of(
                invocation,
                once(
                        cell,
                        cell.target().isExplored()
                                ? new ReplayRunner(explored, witness.schedule(), null)
                                : new ProgramRunner(cell.target(), origin.program(), provenance, true),
                        jvmFlags));
    }

    private static Batch once(SoakCell cell, Runner runner, List<String> jvmFlags) {
        PlannedCell planned = PlannedCell.of(cell.id(), 1).expecting(Expectation.MUST_PASS);
        return new Batch(
                runner,
                List.of(planned),
                new Fork(cell.target().engine().jvmFlags(jvmFlags)),
                _ -> Allowance.until(Deadline.never()));
    }

    /** The soak only samples programs. So a pass needs as many as its slowest control took, under a model too. */
    private static PlannedCell planned(SoakCell cell, Host host) {
        PlannedCell planned =
                PlannedCell.of(cell.id(), cell.needsTwoCpus() ? 2 : 1).sampledAtLeast(1);
        // Where threads cannot collide, the controls that fail on one thread still back the pass.
        return planned.cpus() > host.cpus() ? planned.expecting(Expectation.MAY_FAIL) : planned;
    }

    private static List<PlannedCell> withItsRules(PlannedCell programs) {
        CellId id = programs.id();
        PlannedCell rules = PlannedCell.of(new CellId(SoakTarget.RULES, id.subject(), null, id.engine()), 1)
                .sampledAtLeast(0)
                .backedBy(List.of(id));
        return id.engine().isExplorer() ? List.of(programs) : List.of(programs, rules);
    }

    private static List<Scenario> scenarios(List<Batch> batches) {
        Set<String> used = batches.stream()
                .flatMap(batch -> batch.cells().stream())
                .map(cell -> cell.id().scenario())
                .collect(Collectors.toSet());
        List<Scenario.Declared> rules = Arrays.stream(Rule.values())
                .map(rule -> new Scenario.Declared(rule.id(), Grade.ACCEPTABLE, rule.sentence()))
                .toList();
        return Stream.of(
                        new Scenario(
                                SoakTarget.RULES,
                                "Every rule of the pass that places the counts has fired in the soak's programs.",
                                1,
                                null,
                                rules),
                        new Scenario(
                                SoakTarget.PROGRAMS,
                                "Generated programs give the oracle's result, and destroy each object once, after its last use.",
                                2,
                                null,
                                List.of()),
                        new Scenario(
                                SoakTarget.SMALL_PROGRAMS,
                                "Small generated programs give the oracle's result and have no data race, in every execution.",
                                2,
                                null,
                                List.of()))
                .filter(scenario -> used.contains(scenario.id()))
                .toList();
    }

    private static List<Control> controls() {
        return Stream.concat(
                        BuiltInCells.controls().stream(),
                        Mutant.all().stream()
                                .map(mutant -> new Control(
                                        SoakCell.nameOf(mutant), mutant.description(), List.of(Engine.SOAK.id()))))
                .toList();
    }
}
