package dev.reftorture.harness.cli;

import dev.reftorture.harness.check.Check;
import dev.reftorture.harness.check.Request;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.reports.Report;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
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
    private static final Path WITHOUT_OUT = Path.of("reftorture-out");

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
            description = "The most time for the explorer (default: 2m).")
    private Duration budget = Duration.ofMinutes(2);

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the report goes. Without it, only a failure's witness is saved, in reftorture-out.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        AdapterSources sources = code.sources();
        PrintWriter terminal = spec.commandLine().getOut();
        Path folder = out == null ? WITHOUT_OUT : out;
        Host host = out == null ? ThisHost.describe() : sources.compiledOn(ThisHost.describe());
        Check check = new Check(
                new Request(sources, enginesFor(sources), host, folder.toString(), out != null, budget, isHurried()),
                terminal);
        try (Interruption _ = new Interruption()) {
            if (out != null) {
                // A folder that cannot be written shows now, and an earlier run's results are gone.
                Report.checkpoint(check.results(CommandText.of(spec)), folder);
            }
            try {
                check.run();
            } catch (InterruptedException e) {
                terminal.println("Interrupted.");
            }
            Results results = check.results(CommandText.of(spec));
            terminal.print(check.closing(results));
            terminal.flush();
            if (out != null) {
                Report.write(results, folder);
                terminal.println("Report: " + folder.resolve("index.html"));
                terminal.flush();
            }
            return Standing.of(results).exitCode(false);
        } catch (IOException e) {
            throw new UsageException("Cannot write the results to " + folder + ": " + e, e);
        }
    }

    private boolean isHurried() {
        return engines.stream().noneMatch(Engine.ARMV8.id()::equalsIgnoreCase)
                && !spec.commandLine().getParseResult().hasMatchedOption("--budget");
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
