package dev.reftorture.harness.cli;

import dev.reftorture.harness.builtin.UserScenarios;
import dev.reftorture.harness.cell.JvmConfiguration;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.orderings.Orderings;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.ProgressLine;
import dev.reftorture.harness.print.RunSummary;
import dev.reftorture.harness.run.EarlierRun;
import dev.reftorture.harness.run.Profile;
import dev.reftorture.harness.run.RunPlan;
import dev.reftorture.harness.run.Selection;
import dev.reftorture.harness.run.StressOptions;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Recording;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.WitnessFolder;
import dev.reftorture.harness.text.Names;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.reports.results.CompiledOrdering;
import dev.reftorture.reports.results.Run.Shard;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.subjects.builtin.RuntimeSources;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        sortOptions = false,
        description = "Tortures the built-in runtimes, each beside its broken variants.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            converter = Converters.ToProfile.class,
            description = "smoke, quick (the default) or nightly.")
    private Profile profile = Profile.QUICK;

    @Option(names = "--scenario", paramLabel = "GLOB", split = ",", description = "Such as 'inc-dec/*'.")
    private List<String> scenarios = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "GLOB", split = ",", description = "Scenarios to leave out.")
    private List<String> excluded = new ArrayList<>();

    @Option(names = "--subject", paramLabel = "GLOB", split = ",", description = "Such as 'c-*' or java.")
    private List<String> subjects = new ArrayList<>();

    @Option(names = "--engine", paramLabel = "NAME", split = ",", description = "Such as jcstress,rc11.")
    private List<String> engines = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "The most time to take, such as 90s or 1h30m. nightly fills it (default: 1h).")
    private @Nullable Duration budget;

    @Option(
            names = "--cap",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "How long stress hunts one control (default: 30s).")
    private Duration cap = StressLimits.GENEROUS_CAP;

    @Option(
            names = "--time",
            paramLabel = "TIME",
            converter = Converters.ToShortDuration.class,
            description = "How long jcstress samples each scenario in each JVM, such as 100ms or 1m (default: 300ms).")
    private @Nullable Duration time;

    @Option(
            names = "--jvm",
            paramLabel = "NAME",
            split = ",",
            description = "The JVM configurations for jcstress: tiered, interpreter, c1, c2 or c2-stress.")
    private List<String> jvms = new ArrayList<>();

    @Mixin
    private JvmArguments jvmArguments;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            converter = Converters.ToShard.class,
            description = "Run part I of N.")
    private @Nullable Shard shard;

    @Option(
            names = "--class-path",
            paramLabel = "PATH",
            description = "Run the jcstress classes in these jars and folders, and not the built-in scenarios.")
    private @Nullable String classPath;

    @Option(names = "--strict", description = "Exit 3 if this host cannot run some cell, or no control backs a pass.")
    private boolean strict;

    @Option(names = "--resume", description = "Keep the cells that an interrupted run into --out finished.")
    private boolean resume;

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go (default: reftorture-out).")
    private @Nullable Path chosenOut;

    @Override
    public Integer call() {
        long begun = System.nanoTime();
        List<ScenarioClass> catalogue = UserScenarios.orBuiltIn(classPath);
        StressOptions stress = new StressOptions(
                cap,
                time,
                jvms.stream()
                        .map(name -> Names.one("JVM configuration", name, List.of(JvmConfiguration.values())))
                        .toList(),
                jvmArguments.flags());
        Plan plan = new RunPlan(
                        new Selection(profile, scenarios, subjects, engines, excluded),
                        catalogue,
                        shard,
                        budget == null ? null : WorkingTime.leftOf(budget, begun),
                        stress)
                .on(ThisHost.describe(), CommandText.of(spec));

        Path out = chosenOut == null ? DefaultFolder.forResults() : chosenOut;
        Supervisor supervisor = new Supervisor(plan, new WitnessFolder(out, jvmArguments.replayOptions(catalogue)));
        supervisor.quoteFrom(RuntimeSources::byName);
        PrintWriter terminal = spec.commandLine().getOut();
        CompletableFuture<List<CompiledOrdering>> orderings = new CompletableFuture<>();
        Recording recording = new Recording(
                out,
                () -> supervisor.results().withOrderings(orderings.getNow(List.of())),
                ended -> new RunSummary(ended, supervisor.collected().notes(), strict).print(terminal),
                terminal);
        Recording.Work work = () -> {
            try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), Ansi.AUTO.enabled())) {
                orderings.completeAsync(() -> compileOrderings(progress));
                supervisor.run(Listener.showing(progress));
                orderings.join();
            }
        };
        Runnable takeOver = () -> supervisor.replan(plan.resuming(
                EarlierRun.settledCells(out, plan, catalogue.getFirst().classPath())));
        return Judge.exitCode(resume ? recording.resuming(takeOver, work) : recording.of(work), strict);
    }

    private static List<CompiledOrdering> compileOrderings(ProgressLine progress) {
        try {
            return Orderings.compile();
        } catch (BuildException | UncheckedIOException e) {
            // No verdict rests on this table.
            progress.show(
                    ("The report will lack its table of instructions. " + e.getMessage())
                            .lines()
                            .toList(),
                    true);
            return List.of();
        }
    }
}
