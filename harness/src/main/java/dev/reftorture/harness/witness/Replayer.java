package dev.reftorture.harness.witness;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Verdict;
import java.io.Serializable;
import java.nio.file.Path;

/** Runs a witness's execution on today's code. */
public record Replayer(Target target, Model model, Path witness) {
    public record Answer(Verdict verdict, String text) implements Serializable {}

    public Answer replay(Schedule schedule) {
        return switch (target.forms(model).replay(model, target.options(), schedule)) {
            case Replay.Reproduced(var failure) ->
                new Answer(Verdict.FAIL, new Finding(target, model, failure).text(witness));
            case Replay.Diverged(String reason) -> exploreAfresh(reason);
        };
    }

    private Answer exploreAfresh(String reason) {
        Exploration fresh = target.forms(model).explore(model, target.options());
        String cell = String.join("  ", target.scenario(), target.label(), model.id());
        String text = switch (fresh.verdict()) {
            case PASS -> "PASS  " + cell + "\nAll " + fresh.executions() + " executions of this one scenario pass.\n";
            case INCONCLUSIVE ->
                "INCONCLUSIVE  " + cell + "\n" + fresh.limits().getFirst().sentence() + "\n";
            case FAIL -> new Finding(target, model, fresh.failures().getFirst()).text(witness);
        };
        return new Answer(fresh.verdict(), reason + "\nExploring the scenario afresh.\n\n" + text);
    }
}
