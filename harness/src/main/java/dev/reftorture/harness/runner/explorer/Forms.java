package dev.reftorture.harness.runner.explorer;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One scenario on each build that the code has under a model.
 *
 * @param allMustFail for a control that is caught only if each build catches it. Otherwise one failure is enough
 */
public record Forms(List<Form> all, boolean allMustFail) {
    /**
     * A program that is built only if it is needed.
     *
     * @param remark ends a failure's sentence
     */
    public record Form(String remark, Supplier<Program> program) {
        private Failure named(Failure failure) {
            return new Failure(failure.defect(), failure.sentence() + remark, failure.trace(), failure.schedule());
        }
    }

    public static Forms of(Supplier<Program> program) {
        return new Forms(List.of(new Form("", program)), false);
    }

    public static Forms onArm(Function<Build, Program> program) {
        return new Forms(
                Arrays.stream(Build.values())
                        .map(build -> new Form(" Built with " + build.description() + ".", () -> program.apply(build)))
                        .toList(),
                false);
    }

    public Forms failingInEachBuild() {
        return new Forms(all, true);
    }

    public Exploration explore(Model model, Options options) {
        return explore(program -> Explorer.explore(program, model, options));
    }

    /** Adds up the builds, as far as the first that settles the answer. */
    Exploration explore(Function<Program, Exploration> search) {
        Exploration sum = Exploration.NOTHING;
        for (int index = 0; index < all.size() && (allMustFail || sum.failures().isEmpty()); index++) {
            Form form = all.get(index);
            Exploration found = search.apply(form.program.get());
            if (allMustFail && found.verdict() != Verdict.FAIL) {
                return found;
            }
            sum = sum.plus(found.withFailures(
                    found.failures().stream().map(form::named).toList()));
        }
        return sum;
    }

    /** Replays on the first build that follows the schedule. */
    public Replay replay(Function<Program, Replay> replayer) {
        List<Replay> diverged = new ArrayList<>();
        for (Form form : all) {
            Replay replay = replayer.apply(form.program.get());
            if (replay instanceof Replay.Reproduced(Failure failure)) {
                return new Replay.Reproduced(form.named(failure));
            }
            diverged.add(replay);
        }
        return diverged.getFirst();
    }
}
