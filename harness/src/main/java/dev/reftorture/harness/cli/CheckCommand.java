package dev.reftorture.harness.cli;

import dev.reftorture.harness.check.Check;
import dev.reftorture.harness.check.Request;
import dev.reftorture.harness.github.WorkflowStep;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        sortOptions = false,
        description = "Checks your own reference count, behind the adapter of reftorture.h, and names the fix.")
final class CheckCommand implements Callable<Integer> {
    private static final List<Engine> DEFAULT_ENGINES = List.of(Engine.RC11, Engine.ARMV8);
    private static final Duration DEFAULT_BUDGET = Duration.ofMinutes(2);

    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeArguments code;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            split = ",",
            description = "Any of rc11 and armv8 (the default), tso and sc. jcstress adds stress on this host.")
    private List<String> engines = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "The most time to take, apart from stress (default: 2m).")
    private @Nullable Duration budget;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the report goes. Without it, only a failure's witness is saved, in reftorture-out.")
    private @Nullable Path out;

    @Option(names = "--github", description = "Annotate the failing lines for GitHub, and add to the job's summary.")
    private boolean github;

    @Override
    public Integer call() {
        PrintWriter terminal = spec.commandLine().getOut();
        Optional<WorkflowStep> step =
                github ? Optional.of(new WorkflowStep(System.getenv(), code.first(), terminal)) : Optional.empty();
        try {
            Check check = new Check(request(code.sources()), terminal);
            Supplier<Results> results = () -> check.results(CommandText.of(spec));
            Consumer<Results> closing = ended -> {
                terminal.print(check.closing(ended));
                terminal.flush();
                step.ifPresent(shown -> shown.show(check, ended));
            };
            Results ended = out == null
                    ? unrecorded(check, results, closing)
                    : new Recording(out, results, closing, terminal).of(check::run);
            return Standing.of(ended).exitCode(false);
        } catch (UsageException e) {
            step.ifPresent(shown -> shown.showRefusal(String.valueOf(e.getMessage())));
            throw e;
        }
    }

    private Results unrecorded(Check check, Supplier<Results> results, Consumer<Results> closing) {
        try (Interruption _ = new Interruption()) {
            try {
                check.run();
            } catch (InterruptedException e) {
                spec.commandLine().getOut().println("Interrupted.");
            }
            Results ended = results.get();
            closing.accept(ended);
            return ended;
        }
    }

    private Request request(AdapterSources sources) {
        Path folder = out == null ? DefaultFolder.forResults() : out;
        Host host = out == null ? ThisHost.describe() : sources.compiledOn(ThisHost.describe());
        Duration time = budget == null ? DEFAULT_BUDGET : WorkingTime.leftOf(budget);
        return new Request(sources, enginesFor(sources), host, folder.toString(), out != null, time, isHurried());
    }

    private boolean isHurried() {
        return engines.stream().noneMatch(Engine.ARMV8.id()::equalsIgnoreCase) && budget == null;
    }

    private List<Engine> enginesFor(AdapterSources sources) {
        List<Engine> possible = Arrays.stream(Engine.values())
                .filter(engine -> !engine.isLincheck())
                .toList();
        List<Engine> chosen = new ArrayList<>();
        engines.forEach(name -> chosen.add(Names.one("engine", name, possible)));
        boolean anyModel = chosen.stream().anyMatch(engine -> engine.model().isPresent());
        if (sources.isPrebuilt()) {
            if (anyModel) {
                throw new UsageException("The explorer needs the sources of " + sources.label()
                        + ". A prebuilt library gets stress alone.");
            }
            return List.of(Engine.JCSTRESS);
        }
        if (!anyModel) {
            chosen.addAll(DEFAULT_ENGINES);
        }
        return List.copyOf(chosen);
    }
}
