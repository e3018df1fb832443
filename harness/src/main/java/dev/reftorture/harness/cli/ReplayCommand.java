package dev.reftorture.harness.cli;

import dev.reftorture.harness.builtin.UserScenarios;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.project.BuildFlags;
import dev.reftorture.harness.replay.ReplayPlan;
import dev.reftorture.harness.soak.SoakPlan;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.TemporaryReport;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Results;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Runs a failure again, on today's code.")
final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "WITNESS", description = "A file from the witnesses folder of --out.")
    private Path file = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "FLAG",
            description = "After --, for a witness of check: the compiler's flags, in place of the witness's.")
    private List<String> flags = new ArrayList<>();

    @Option(names = "--class-path", paramLabel = "PATH", description = "As it was given to run or to check.")
    private @Nullable String classPath;

    @Option(
            names = "--compile-commands",
            paramLabel = "FILE",
            description = "In place of the one that the witness names.")
    private @Nullable String compileCommands;

    @Mixin
    private JvmArguments jvmArguments;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "How long stress tries to show its failure again (default: 1m).")
    private @Nullable Duration budget;

    @Option(
            names = "--debug",
            paramLabel = "PORT",
            description =
                    "Wait for a Java debugger on this port of localhost, or with 0 on a free one. Nothing then counts as a hang.")
    private @Nullable Integer debugPort;

    @Override
    public Integer call() throws InterruptedException {
        if (flags.size() > CodeArguments.wordsAfterDashes(spec)) {
            throw new UsageException("Name one witness. Compiler flags come after --.");
        }
        Witness witness = WitnessFile.read(
                file, doubt -> spec.commandLine().getErr().println("reftorture: " + Printable.line(doubt)));
        if (!flags.isEmpty() && !(witness.origin() instanceof Origin.Checked)) {
            throw new UsageException("Compiler flags are for a witness of check, which " + file + " is not.");
        }
        PrintWriter terminal = spec.commandLine().getOut();
        List<String> jvmFlags = jvmFlags();
        Duration time = budget != null ? budget : debugPort != null ? Fork.WHILE_DEBUGGED : Duration.ofMinutes(1);
        ReplayPlan replay = new ReplayPlan(CommandText.invocation(spec), file, witness, jvmFlags, time);
        List<ScenarioClass> catalogue =
                UserScenarios.orBuiltIn(witness.origin() instanceof Origin.BuiltIn ? classPath : null);
        Plan plan = switch (witness.origin()) {
            case Origin.BuiltIn builtIn -> replay.ofBuiltIn(builtIn, catalogue);
            case Origin.Soaked soaked -> SoakPlan.replay(replay.invocation(), file, witness, soaked, jvmFlags);
            case Origin.Checked checked ->
                replay.ofChecked(
                        checked, BuildFlags.withoutOutputs(flags), classPath, compileCommands, announcement -> {
                            terminal.print(announcement);
                            terminal.flush();
                        });
        };
        SavedWitness saved = SavedWitness.at(
                Path.of(""),
                file,
                witness.origin() instanceof Origin.Checked && classPath != null
                        ? List.of("--class-path", classPath)
                        : jvmArguments.replayOptions(catalogue));
        Supervisor supervisor = new Supervisor(
                plan,
                (cell, cause, _, _) ->
                        cell.equals(plan.cells().getFirst().id()) ? saved.withReport(TemporaryReport.of(cause)) : null);
        supervisor.run(Listener.DEAF);
        supervisor.collected().notes().forEach(note -> terminal.println(Printable.of(note) + "\n"));
        Results results = supervisor.results();
        terminal.print(results.cells().stream().map(FailurePrinter::answer).collect(Collectors.joining("\n")));
        terminal.flush();
        return Judge.exitCodeOfAReplay(results);
    }

    private List<String> jvmFlags() {
        List<String> all = new ArrayList<>(jvmArguments.flags());
        if (debugPort != null) {
            if (debugPort < 0 || debugPort > 65_535) {
                throw new UsageException("--debug takes a port from 0 to 65535, not " + debugPort + ".");
            }
            all.add("-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=localhost:" + debugPort);
        }
        return all;
    }
}
