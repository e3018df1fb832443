package dev.reftorture.harness.cli;

import dev.reftorture.harness.builtin.UserScenarios;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.replay.ReplayPlan;
import dev.reftorture.harness.soak.SoakPlan;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Supervisor;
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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Runs a failing execution again, on today's code.")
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

    @Option(names = "--class-path", paramLabel = "PATH", description = "As it was given to run.")
    private @Nullable String classPath;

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
        ReplayPlan replay = new ReplayPlan(CommandText.invocation(spec), file, witness);
        List<String> options = new ArrayList<>();
        Plan plan = switch (witness.origin()) {
            case Origin.BuiltIn builtIn -> {
                List<ScenarioClass> catalogue = UserScenarios.orBuiltIn(classPath);
                options.addAll(UserScenarios.replayOptions(catalogue));
                yield replay.ofBuiltIn(builtIn, catalogue);
            }
            case Origin.Soaked soaked -> SoakPlan.replay(replay.invocation(), file, witness, soaked);
            case Origin.Checked checked ->
                replay.ofChecked(checked, flags, announcement -> {
                    terminal.print(announcement);
                    terminal.flush();
                });
        };
        Supervisor supervisor = new Supervisor(plan, (_, _, _) -> SavedWitness.at(Path.of(""), file, options));
        supervisor.run(Listener.DEAF);
        supervisor.collected().notes().forEach(note -> terminal.println(Printable.of(note) + "\n"));
        Results results = supervisor.results();
        terminal.print(FailurePrinter.answer(results.cells().getFirst()));
        terminal.flush();
        return Judge.exitCode(results, false);
    }
}
