package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.Options;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import java.nio.file.Path;

/** Answers litmus tests. Both methods throw {@link LitmusException} for one that cannot be read or run. */
public final class Litmus {
    private Litmus() {}

    public static Answer answer(Path file, Model model, Options options) {
        return answer(SourceText.read(file), model, options);
    }

    public static Answer answer(String text, Model model, Options options) {
        LitmusTest test = LitmusTest.parse(text);
        Program program = new LitmusProgram(test, model == Model.ARMV8);
        Exploration exploration = Explorer.exploreOnAllCores(program, model, options);
        for (Failure failure : exploration.failures()) {
            if (failure.defect() instanceof Defect.Fatal fatal) {
                throw new LitmusException(
                        fatal.places().getFirst().line(), "some execution reaches " + fatal.message());
            }
        }
        return exploration.limits().isEmpty()
                ? HerdOutput.of(test, exploration)
                : new Answer.Inconclusive(exploration.limits().getFirst());
    }
}
