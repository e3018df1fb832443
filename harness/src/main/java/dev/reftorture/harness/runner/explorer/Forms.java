package dev.reftorture.harness.runner.explorer;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.AtomicSite;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        long executions = 0;
        Map<Outcome, Long> outcomes = new HashMap<>();
        List<Failure> failures = new ArrayList<>();
        List<Limit> limits = new ArrayList<>();
        List<AtomicSite> sites = new ArrayList<>();
        for (int index = 0; index < all.size() && (allMustFail || failures.isEmpty()); index++) {
            Form form = all.get(index);
            Exploration found = search.apply(form.program.get());
            if (allMustFail && found.verdict() != Verdict.FAIL) {
                return found;
            }
            executions += found.executions();
            found.outcomes().forEach((outcome, count) -> outcomes.merge(outcome, count, Long::sum));
            found.failures().forEach(failure -> failures.add(form.named(failure)));
            limits.addAll(found.limits());
            sites.addAll(found.sites());
        }
        return new Exploration(executions, outcomes, failures, limits, sites);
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
