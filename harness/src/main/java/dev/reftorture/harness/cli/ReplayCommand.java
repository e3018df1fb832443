package dev.reftorture.harness.cli;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.check.Answer;
import dev.reftorture.harness.classpath.UserScenarios;
import dev.reftorture.harness.designs.DesignTarget;
import dev.reftorture.harness.explore.BuiltInTarget;
import dev.reftorture.harness.plan.Design;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.soak.Rerun;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Replayer;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.input.BadInputException;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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
        return switch (witness.origin()) {
            case Origin.BuiltIn builtIn -> print(replayBuiltIn(witness, builtIn));
            case Origin.Soaked soaked -> print(Rerun.ofWitness(file, witness, soaked));
            case Origin.Checked checked ->
                new Answer(spec.commandLine().getOut()).replay(file, modelOf(witness), checked, flags);
        };
    }

    private Replayer.Answer replayBuiltIn(Witness witness, Origin.BuiltIn origin) {
        Model model = modelOf(witness);
        if (Design.withId(origin.subject()).isPresent()) {
            return named(() -> DesignTarget.named(witness.scenario(), origin)).replay(model, file, witness.schedule());
        }
        List<ScenarioClass> catalogue = UserScenarios.orBuiltIn(classPath);
        BuiltInTarget target = named(() -> BuiltInTarget.named(witness.scenario(), origin, catalogue));
        return target.obstacleTo(model)
                .map(why -> new Replayer.Answer(Verdict.INCONCLUSIVE, why + "\n"))
                .orElseGet(() -> new Replayer(target, model, file).replay(witness.schedule()));
    }

    /** A name that is unknown came from the file, so the message says which. */
    private <T> T named(Supplier<T> lookUp) {
        try {
            return lookUp.get();
        } catch (UsageException unknown) {
            throw new BadInputException(file, String.valueOf(unknown.getMessage()));
        }
    }

    private Model modelOf(Witness witness) {
        return Model.named(witness.engine())
                .orElseThrow(() -> new BadInputException(file, "engine '" + witness.engine() + "' is no memory model"));
    }

    private int print(Replayer.Answer answer) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(Printable.of(answer.text()));
        out.flush();
        return switch (answer.verdict()) {
            case PASS -> 0;
            case FAIL -> 1;
            case INCONCLUSIVE -> Main.INCOMPLETE;
        };
    }
}
