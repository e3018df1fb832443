package dev.reftorture.harness.cli;

import dev.reftorture.harness.classpath.UserScenarios;
import dev.reftorture.harness.engine.Effort;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Design;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.Profile;
import dev.reftorture.harness.plan.Selection;
import dev.reftorture.harness.plan.Shards;
import dev.reftorture.harness.run.Campaign;
import dev.reftorture.harness.run.ClosingSummary;
import dev.reftorture.harness.run.EarlierRun;
import dev.reftorture.harness.run.NightlySoak;
import dev.reftorture.harness.run.ProgressLine;
import dev.reftorture.harness.run.RunRecorder;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run.Shard;
import dev.reftorture.reports.results.Standing;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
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
    private Duration cap = Effort.GENEROUS_CAP;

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

    @Option(names = "--strict", description = "Exit 3 if this host cannot run some cell.")
    private boolean strict;

    @Option(names = "--resume", description = "Keep the cells that an interrupted run into --out finished.")
    private boolean resume;

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go (default: reftorture-out).")
    private @Nullable Path chosenOut;

    @Override
    public Integer call() {
        List<Planned> whole = new Selection(profile, scenarios, subjects, engines)
                .plan(UserScenarios.orBuiltIn(classPath), classPath == null ? List.of(Design.values()) : List.of());
        for (Planned cell : whole) {
            if (cell instanceof PlannedCell runtime) {
                UserScenarios.requireContinuous(runtime.scenario());
            }
        }
        List<Planned> plan = shard == null ? whole : Shards.select(whole, shard);
        Host host = ThisHost.describe();
        Path out = chosenOut == null ? DefaultFolder.forResults() : chosenOut;
        Campaign campaign =
                new Campaign(plan, host, profile, budget == null ? null : WorkingTime.leftOf(budget), cap, out);
        NightlySoak soak = soaks() ? new NightlySoak(host, budget, out) : null;
        RunRecorder recorder = new RunRecorder(
                campaign, plan, host, new RunRecorder.Request(CommandText.of(spec), profile, shard, soak));
        PrintWriter terminal = spec.commandLine().getOut();
        Recording recording = new Recording(
                out, recorder::results, ended -> new ClosingSummary(ended, strict).print(terminal), terminal);
        Recording.Work work = () -> {
            try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), Ansi.AUTO.enabled())) {
                recorder.runWith(progress);
            }
        };
        Results results = resume
                ? recording.resuming(() -> campaign.takeOver(EarlierRun.settledCells(out, plan, host, profile)), work)
                : recording.of(work);
        return Standing.of(results).exitCode(strict);
    }

    /** A whole nightly run does, in its first shard. */
    private boolean soaks() {
        boolean whole = scenarios.isEmpty() && subjects.isEmpty() && engines.isEmpty() && classPath == null;
        return profile == Profile.NIGHTLY && whole && (shard == null || shard.index() == 1);
    }
}
