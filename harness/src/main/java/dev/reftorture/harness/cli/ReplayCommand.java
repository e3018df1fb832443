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
import java.io.PrintWriter;
import java.nio.file.Path;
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

    @Parameters(paramLabel = "WITNESS", description = "A file from the witnesses folder of --out.")
    private Path file = Path.of("");

    @Option(names = "--class-path", paramLabel = "PATH", description = "As it was given to run.")
    private @Nullable String classPath;

    @Override
    public Integer call() throws InterruptedException {
        Witness witness = WitnessFile.read(file);
        return switch (witness.origin()) {
            case Origin.BuiltIn builtIn
            when Design.withId(builtIn.subject()).isPresent() ->
                print(DesignTarget.named(witness.scenario(), builtIn)
                        .replay(modelOf(witness), file, witness.schedule()));
            case Origin.Soaked soaked -> print(Rerun.ofWitness(file, witness, soaked));
            case Origin.BuiltIn builtIn -> {
                BuiltInTarget target =
                        BuiltInTarget.named(witness.scenario(), builtIn, UserScenarios.orBuiltIn(classPath));
                yield print(target.obstacleTo(modelOf(witness))
                        .map(why -> new Replayer.Answer(Verdict.INCONCLUSIVE, why + "\n"))
                        .orElseGet(() -> new Replayer(target, modelOf(witness), file).replay(witness.schedule())));
            }
            case Origin.Checked checked -> new Answer(spec.commandLine().getOut()).replay(file, checked);
        };
    }

    private Model modelOf(Witness witness) {
        return Model.named(witness.engine())
                .orElseThrow(() -> new UsageException(file + " names the unknown model '" + witness.engine() + "'."));
    }

    private int print(Replayer.Answer answer) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(answer.text());
        out.flush();
        return switch (answer.verdict()) {
            case PASS -> 0;
            case FAIL -> 1;
            case INCONCLUSIVE -> Main.INCOMPLETE;
        };
    }
}
