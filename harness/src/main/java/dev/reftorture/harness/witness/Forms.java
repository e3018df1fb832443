package dev.reftorture.harness.witness;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.search.Options;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One scenario on each form that the code can take. It passes only if all of them do. */
public record Forms(List<Form> all) {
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
        return new Forms(List.of(new Form("", program)));
    }

    public static Forms onArm(Function<Build, Program> program) {
        return new Forms(Arrays.stream(Build.values())
                .map(build -> new Form(" Built with " + build.description() + ".", () -> program.apply(build)))
                .toList());
    }

    public List<Forms> separately() {
        return all.stream().map(form -> new Forms(List.of(form))).toList();
    }

    /** Adds up the forms, as far as the first that fails. They share the time limit. */
    public Exploration explore(Model model, Options options) {
        return explore(model, options, _ -> {});
    }

    /** The same, and tells how long each search took, apart from building its program. */
    public Exploration explore(Model model, Options options, Consumer<Duration> searched) {
        long executions = 0;
        Map<Outcome, Long> outcomes = new TreeMap<>(Comparator.comparing(Outcome::text));
        List<Failure> failures = new ArrayList<>();
        List<Limit> limits = new ArrayList<>();
        Duration left = options.timeLimit();
        for (int index = 0; index < all.size() && failures.isEmpty(); index++) {
            Form form = all.get(index);
            Program program = form.program.get();
            long started = System.nanoTime();
            Exploration found = (Explorer.explore(program, model, options.withTimeLimit(left)));
            long took = System.nanoTime() - started;
            searched.accept(Duration.ofNanos(took));
            left = Duration.ofNanos(Math.max(0, left.toNanos() - took));
            executions += found.executions();
            found.outcomes().forEach((outcome, count) -> outcomes.merge(outcome, count, Long::sum));
            found.failures().forEach(failure -> failures.add(form.named(failure)));
            limits.addAll(found.limits());
        }
        return new Exploration(executions, outcomes, failures, limits, List.of());
    }

    /** Replays on the first form that follows the schedule. */
    public Replay replay(Model model, Options options, Schedule schedule) {
        List<Replay> diverged = new ArrayList<>();
        for (Form form : all) {
            Replay replay = Explorer.replay(form.program.get(), model, options, schedule);
            if (replay instanceof Replay.Reproduced(Failure failure)) {
                return new Replay.Reproduced(form.named(failure));
            }
            diverged.add(replay);
        }
        return diverged.getFirst();
    }
}
