package dev.reftorture.harness.check;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.aarch64.ArmCode;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.harness.witness.Replayer;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.input.BadInputException;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Replays a witness on what these sources are today.
 *
 * @param lacksFlags whether some of the witness's flags were left out
 */
record ReplayJob(AdapterSources sources, String file, Model model, boolean lacksFlags) implements CodeJob {
    private static final String OTHER_CODE = """
            INCONCLUSIVE
            This scenario passes, but the flags that were left out may be what made it fail.
            If you trust them, give all the flags yourself: reftorture replay WITNESS -- FLAGS
            """;

    @Override
    public void work(Consumer<Progress> parent) {
        Witness witness = WitnessFile.read(Path.of(file));
        ProbedCode code = ProbedCode.load(sources, Toolchain.fromEnvironment());
        // The fix may have removed the thread-locals that called for this scenario.
        ContractScenario scenario = ContractScenarios.of(code.offered(), true).stream()
                .filter(known -> known.id().equals(witness.scenario()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        file,
                        "the functions of " + sources.label() + " give no scenario '" + witness.scenario() + "'"));
        ArmCode onArm = model == Model.ARMV8 ? ArmCode.load(sources).offering(code.offered()) : null;
        if (onArm != null && onArm.obstacle().isPresent()) {
            parent.accept(new Progress.Answered(onArm.obstacle().get() + "\n", Answer.INCONCLUSIVE));
            return;
        }
        parent.accept(new Progress.Running(scenario.id(), model.id()));
        Replayer.Answer answer = new Replayer(
                        new CheckedTarget(code, () -> Objects.requireNonNull(onArm), scenario, List.of()),
                        model,
                        Path.of(file))
                .replay(witness.schedule());
        if (lacksFlags && answer.verdict() == Verdict.PASS) {
            parent.accept(new Progress.Answered(OTHER_CODE, Answer.INCONCLUSIVE));
            return;
        }
        parent.accept(new Progress.Answered(
                Printable.of(answer.text()),
                switch (answer.verdict()) {
                    case PASS -> Answer.PASSED;
                    case FAIL -> Answer.FAILED;
                    case INCONCLUSIVE -> Answer.INCONCLUSIVE;
                }));
    }
}
