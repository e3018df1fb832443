package dev.reftorture.fuzz;

import dev.reftorture.explorer.litmus.Litmus;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import java.time.Duration;

/** Parses a litmus test and runs a little of it, since some mistakes show only then. */
public final class LitmusTarget {
    private static final Options BRIEFLY = Options.DEFAULT.withMaxExecutions(20).withTimeLimit(Duration.ofSeconds(1));

    private LitmusTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Model model = Reading.modelFor(bytes);
        Reading.check(bytes, ":\\d+: ", saved -> Litmus.answer(saved, model, BRIEFLY));
    }
}
