package dev.reftorture.harness.witness;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Verdict;
import java.util.function.Function;

/** Says where a failure can show, from running each architecture's model and from nothing else. */
public final class Architectures {
    private Architectures() {}

    public static String sentence(Function<Model, Verdict> verdictUnder, boolean armRuns) {
        String onArm = armRuns ? clause("ARM", Model.ARMV8, verdictUnder) : "On ARM it is unknown (armv8 did not run).";
        return clause("x86", Model.TSO, verdictUnder) + " " + onArm;
    }

    private static String clause(String architecture, Model model, Function<Model, Verdict> verdictUnder) {
        return switch (verdictUnder.apply(model)) {
            case PASS -> "On " + architecture + " this cannot show (" + model.id() + " passes).";
            case FAIL -> "On " + architecture + " it can show (" + model.id() + " fails).";
            case INCONCLUSIVE -> "On " + architecture + " it is unknown (" + model.id() + " is inconclusive).";
        };
    }
}
