package dev.reftorture.fuzz;

import dev.reftorture.explorer.Model;
import dev.reftorture.harness.explore.BuiltInTarget;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;

/** Opens a witness, and follows its moves on one fixed scenario, so that nothing which it names is compiled or run. */
public final class WitnessTarget {
    private static final Target CONTROL =
            BuiltInTarget.named("is-unique/read-after-unique", new Origin.BuiltIn("java", "relaxed-unique"));

    private WitnessTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Model model = Reading.modelFor(bytes);
        Reading.check(bytes, ": ", saved -> {
            Witness witness = WitnessFile.parse(saved);
            CONTROL.forms(model).replay(model, CONTROL.options(), witness.schedule());
        });
    }
}
