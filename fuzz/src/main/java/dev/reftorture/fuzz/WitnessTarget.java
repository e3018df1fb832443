package dev.reftorture.fuzz;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.scenarios.catalogue.Catalogue;

/** Opens a witness, and follows its moves on one fixed scenario, so that nothing which it names is compiled or run. */
public final class WitnessTarget {
    private static final Target CONTROL = new BuiltInSubject(SubjectName.JAVA, Catalogue.all())
            .targets(new CellId("is-unique/read-after-unique", "java", "relaxed-unique", Engine.RC11))
            .getFirst();

    private WitnessTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Model model = Reading.modelFor(bytes);
        Reading.check(bytes, ": ", saved -> {
            Witness witness = WitnessFile.parse(saved);
            CONTROL.forms()
                    .apply(model)
                    .replay(program -> Explorer.replay(program, model, Options.DEFAULT, witness.schedule()));
        });
    }
}
