package dev.reftorture.harness.check;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.aarch64.ArmCode;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.harness.witness.Forms;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A generated scenario on a user's code.
 *
 * @param diagnosis where the failure can show and what cures it, if that has been worked out
 */
record CheckedTarget(ProbedCode code, Supplier<ArmCode> onArm, ContractScenario contract, List<String> diagnosis)
        implements Target {
    @Override
    public String scenario() {
        return contract.id();
    }

    @Override
    public String label() {
        return code.sources().label();
    }

    @Override
    public Origin origin() {
        AdapterSources sources = code.sources();
        return new Origin.Checked(Path.of("").toAbsolutePath().toString(), sources.files(), sources.flags());
    }

    @Override
    public Forms forms(Model model) {
        return model == Model.ARMV8
                ? onArm.get().forms(build -> build.program(contract))
                : Forms.of(() -> code.program(contract));
    }

    @Override
    public Options options() {
        return Options.DEFAULT.withTimeLimit(Searches.LONGEST);
    }

    @Override
    public List<String> advice(Model failedUnder) {
        List<String> lines = new ArrayList<>(Prose.wrap("", contract.description()));
        lines.addAll(diagnosis);
        return lines;
    }
}
