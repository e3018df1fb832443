package dev.reftorture.harness.cli;

import dev.reftorture.explorer.reduction.Reduction;
import dev.reftorture.harness.adapter.CheckPlan;
import dev.reftorture.harness.adapter.CheckedCode;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.github.RunnerLog;
import dev.reftorture.harness.github.WorkflowStep;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.CheckSummary;
import dev.reftorture.harness.supervisor.Recording;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.WitnessFolder;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.results.Results;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        sortOptions = false,
        description = "Checks a program, or a reference count behind an adapter, and names the fix.")
final class CheckCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeArguments code;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            split = ",",
            description = "Any of rc11 and armv8 (the default), jmm (the default for ordinary Java), tso and sc."
                    + " jcstress adds stress on this host, as do Lincheck for Java and native for a program.")
    private List<String> engines = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "The most time to take, apart from stress (default: 5m).")
    private Duration budget = Duration.ofMinutes(5);

    @Mixin
    private ReductionOption reductions;

    @Option(names = "--strict", description = "Exit 3 if this host cannot run some scenario.")
    private boolean strict;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the report goes. Without it, only a failure's witness is saved, in reftorture-out.")
    private @Nullable Path out;

    @Option(names = "--github", description = "Annotate the failing lines for GitHub, and add to the job's summary.")
    private boolean github;

    private Map<String, Path> sourceFiles = Map.of();

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        Optional<WorkflowStep> step = github
                ? Optional.of(new WorkflowStep(System.getenv(), code.first(), command.getOut()))
                : Optional.empty();
        if (github) {
            command.setOut(RunnerLog.textOnly(command.getOut())).setErr(RunnerLog.textOnly(command.getErr()));
        }
        try {
            return check(code.sources(), command.getOut(), step);
        } catch (UsageException e) {
            step.ifPresent(shown -> shown.showRefusal(String.valueOf(e.getMessage())));
            throw e;
        }
    }

    private int check(AdapterSources sources, PrintWriter terminal, Optional<WorkflowStep> step) {
        long begun = System.nanoTime();
        List<Reduction> unwanted = reductions.unwanted();
        List<Engine> named = engines.stream()
                .map(name -> Names.one("engine", name, Engine.forChecks()))
                .toList();
        Invocation invocation =
                new Invocation(out == null ? ThisHost.describe() : CodeArguments.hostOf(sources), CommandText.of(spec));
        Supervisor supervisor = new Supervisor(
                Plan.of(invocation),
                out == null
                        ? new WitnessFolder(DefaultFolder.forResults(), code.replayOptions()).oneForEachBug()
                        : new WitnessFolder(out, code.replayOptions()));
        Consumer<Results> closing = ended -> {
            String summary = new CheckSummary(
                            sources.label(), ended, supervisor.collected().notes())
                    .text();
            terminal.print(summary);
            terminal.flush();
            step.ifPresent(shown -> shown.show(ended, supervisor.collected(), sourceFiles, summary));
        };
        Results results = new Recording(out, supervisor::results, closing, terminal).of(() -> {
            CheckedCode adapter = code.compile(sources);
            sourceFiles = github ? adapter.sourceFiles() : sourceFiles;
            supervisor.quoteFrom(out == null ? Map::of : adapter::sourceFiles);
            Plan plan = new CheckPlan(invocation, adapter)
                    .check(
                            enginesFor(
                                    adapter,
                                    named.isEmpty() && sources.isPrebuilt() ? List.of(Engine.JCSTRESS) : named),
                            WorkingTime.leftOf(budget, begun),
                            unwanted);
            supervisor.replan(plan);
            CheckDisplay.run(plan, supervisor, spec.commandLine());
        });
        return Judge.exitCode(results, strict);
    }

    private static List<Engine> enginesFor(CheckedCode code, List<Engine> named) {
        named.forEach(engine -> code.refusal(engine).ifPresent(why -> {
            throw new UsageException(why);
        }));

        return named.stream().anyMatch(Engine::isExplorer)
                ? named
                : Stream.concat(named.stream(), code.defaultModels().stream()).toList();
    }
}
