package dev.reftorture.harness.runner.explorer;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One scenario on each build that the code has under a model.
 *
 * @param allMustFail for a control that is caught only if each build catches it. Otherwise one failure is enough
 */
public record Forms(List<Form> all, boolean allMustFail) {
    /** How many builds {@link #onArm} has. */
    static final int ON_ARM = 2;

    /**
     * A program that is built only if it is needed.
     *
     * @param remark ends a failure's sentence
     * @param stricter a build that allows nothing which this one does not, and so needs no search if this one passes
     */
    public record Form(
            String remark,
            Supplier<Program> program,
            @Nullable Form stricter) {
        private Form strictest() {
            return stricter == null ? this : stricter;
        }

        /** A failure is put down to the strictest build that has one. */
        private Exploration explore(Function<Program, Exploration> search) {
            Exploration found = search.apply(program.get());
            Exploration named = found.withFailures(
                    found.failures().stream().map(this::named).toList());
            if (stricter == null || found.failures().isEmpty()) {
                return named;
            }
            List<Failure> narrowed = stricter.explore(search).failures();
            return narrowed.isEmpty()
                    ? named.with(new Remark(Remark.Kind.NEEDS_LDAPR, remark))
                    : found.withFailures(narrowed);
        }

        private Failure named(Failure failure) {
            return new Failure(failure.defect(), failure.sentence() + remark, failure.trace(), failure.schedule());
        }
    }

    public static Forms of(Supplier<Program> program) {
        return new Forms(List.of(new Form("", program, null)), false);
    }

    public static Forms onArm(Function<Build, Program> program) {
        BiFunction<Build, @Nullable Form, Form> form = (build, stricter) ->
                new Form(" Built with " + build.description() + ".", () -> program.apply(build), stricter);
        return new Forms(
                List.of(form.apply(Build.LDAPR, form.apply(Build.LSE, null)), form.apply(Build.EXCLUSIVE_PAIRS, null)),
                false);
    }

    /** For code whose compiler never uses {@code LDAPR}. */
    public Forms strictest() {
        return new Forms(all.stream().map(Form::strictest).toList(), allMustFail);
    }

    public Forms first() {
        return new Forms(List.of(all.getFirst().strictest()), allMustFail);
    }

    public Forms failingInEachBuild() {
        return new Forms(strictest().all, true);
    }

    public Exploration explore(Model model, Options options) {
        return explore(program -> Explorer.explore(program, model, options));
    }

    Exploration explore(Function<Program, Exploration> search) {
        return sum(index -> explore(index, search));
    }

    Exploration explore(int index, Function<Program, Exploration> search) {
        return all.get(index).explore(search);
    }

    /** Adds up the builds, as far as the first that settles the answer. */
    Exploration sum(IntFunction<Exploration> ofEach) {
        Exploration sum = Exploration.NOTHING;
        for (int index = 0; index < all.size() && (allMustFail || sum.failures().isEmpty()); index++) {
            Exploration found = ofEach.apply(index);
            if (allMustFail && found.verdict() != Verdict.FAIL) {
                return found;
            }
            sum = sum.plus(found);
            // Another build would only go round the same loop.
            if (!allMustFail
                    && found.executions() == 0
                    && found.limits().stream().anyMatch(limit -> limit.kind() == Limit.Kind.EVENTS)) {
                break;
            }
        }
        return sum;
    }

    /** Replays on the first build that follows the schedule. */
    public Replay replay(Function<Program, Replay> replayer) {
        List<Replay> diverged = new ArrayList<>();
        for (Form form :
                Stream.concat(strictest().all.stream(), all.stream()).distinct().toList()) {
            Replay replay = replayer.apply(form.program.get());
            if (replay instanceof Replay.Reproduced(Failure failure)) {
                return new Replay.Reproduced(form.named(failure));
            }
            diverged.add(replay);
        }
        return diverged.getFirst();
    }
}
