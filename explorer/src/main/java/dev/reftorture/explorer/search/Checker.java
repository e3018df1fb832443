package dev.reftorture.explorer.search;

import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.ReleaseSequence;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.reduction.Assumptions;
import dev.reftorture.explorer.reduction.Reduction;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.source.Abandoned;
import dev.reftorture.explorer.source.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Runs searches and replays, and starts a search again when its layout becomes obsolete. */
public final class Checker {
    private Checker() {}

    /** Each worker gets a model of its own. */
    public static Exploration explore(Program program, Supplier<MemoryModel> models, Options options) {
        return explore(program, models, options, timer(options), program.afterALaterStore());
    }

    /** Says when the time limit has passed, or the thread that asked for the search is interrupted. */
    private static BooleanSupplier timer(Options options) {
        long start = System.nanoTime();
        Thread caller = Thread.currentThread();
        return () -> caller.isInterrupted()
                || Duration.ofNanos(System.nanoTime() - start).compareTo(options.timeLimit()) >= 0;
    }

    private static Exploration explore(
            Program program,
            Supplier<MemoryModel> models,
            Options options,
            BooleanSupplier outOfTime,
            ReleaseSequence rule) {
        Layout layout = new Layout(rule);
        while (true) {
            Passes passes = new Passes(program, models, options, layout, outOfTime);
            Execution execution = passes.search().execution;
            Findings findings = passes.search().findings;
            try {
                passes.run();
            } catch (Abandoned abandoned) {
                Limit limit = abandoned.limit();
                if (limit == null) {
                    layout = layout.successor();
                    continue;
                }
                findings.limit(limit);
            }
            if (execution.reductions.blindUpdates.haveOccurred()
                    && !allReplay(findings.exploration(), program, execution.model, options)) {
                return explore(
                        program,
                        models,
                        options.withStrategy(strategy -> strategy.without(Set.of(Reduction.UNOBSERVED))),
                        outOfTime,
                        rule);
            }
            if (rule == ReleaseSequence.DEPRECATED
                    && execution.model.forbidsRaces()
                    && passes.hasContinuedASequence()
                    && findings.exploration().verdict() == Verdict.PASS) {
                remarkOn(explore(program, models, options, outOfTime, ReleaseSequence.ENDED))
                        .ifPresent(findings::remark);
            }
            return findings.exploration();
        }
    }

    /** A defect among blind updates may need another order of them than the one that its execution has. */
    private static boolean allReplay(Exploration found, Program program, MemoryModel model, Options options) {
        return found.failures().stream()
                .allMatch(failure -> replay(program, model, options, failure.schedule()) instanceof Replay.Reproduced);
    }

    private static Optional<Remark> remarkOn(Exploration asCxx20) {
        String places = asCxx20.failures().stream()
                .limit(1)
                .flatMap(failure -> failure.defect().places().stream())
                .map(SourceLine::place)
                .filter(place -> !place.isEmpty())
                .distinct()
                .collect(Collectors.joining(" and "));
        return Optional.of(new Remark(
                        Remark.Kind.OLD_RELEASE_SEQUENCE,
                        "The code " + (asCxx20.verdict() == Verdict.FAIL ? "needs" : "may need")
                                + " the rule that a thread's later relaxed store continues its release sequence. C++20 dropped it"
                                + (places.isEmpty() ? "" : ", and there the code fails at " + places)
                                + ". Make the later store a release."))
                .filter(_ -> asCxx20.verdict() != Verdict.PASS);
    }

    public static Replay replay(Program program, MemoryModel model, Options options, Schedule schedule) {
        Layout layout = new Layout(
                program.afterALaterStore(),
                schedule.cells(),
                schedule.shared(),
                program instanceof WholeProgram ? schedule.parents() : List.of());
        while (true) {
            try {
                return new Replayer(new Execution(program, model, options, layout, new Assumptions()), schedule).run();
            } catch (Abandoned abandoned) {
                Limit limit = abandoned.limit();
                if (limit != null) {
                    return new Replay.Diverged(limit.sentence());
                } else if (!schedule.cells().containsAll(layout.sharedCells())) {
                    return Replayer.diverged("its accesses have other sizes");
                }
                layout = layout.successor();
            }
        }
    }
}
