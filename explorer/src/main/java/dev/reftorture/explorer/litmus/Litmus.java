package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.explorer.search.Strategy;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import java.nio.file.Path;

/** Answers litmus tests. */
public final class Litmus {
    private Litmus() {}

    /** Throws a {@link BadInputException} for a test that cannot be read or run. */
    public static Answer answer(Path file, Model model, Options options) {
        return answer(SavedText.read(file, Limits.SIZE), model, options);
    }

    /** Throws a {@link BadInputException} for a test that cannot be read or run. */
    public static Answer answer(SavedText saved, Model model, Options options) {
        try {
            return answer(saved.text(), model, options);
        } catch (LitmusException e) {
            throw e.in(saved.name());
        }
    }

    static Answer answer(String text, Model model, Options options) {
        LitmusTest test = LitmusTest.parse(text);
        Program program = new LitmusProgram(test, model == Model.ARMV8);
        Exploration exploration =
                Explorer.explore(program, model, options.keepingGoing().withStrategy(Strategy::onAllCores));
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
