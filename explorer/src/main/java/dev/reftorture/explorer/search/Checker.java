package dev.reftorture.explorer.search;

import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.ReleaseSequence;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.WholeProgram;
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
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Runs searches and replays, and starts a search again when its layout becomes obsolete. */
public final class Checker {
    private Checker() {}

    public static Exploration explore(Program program, MemoryModel model, Options options) {
        return explore(program, model, options, timer(options));
    }

    /** Says when the time limit has passed, or the thread that asked for the search is interrupted. */
    static BooleanSupplier timer(Options options) {
        long start = System.nanoTime();
        Thread caller = Thread.currentThread();
        return () -> caller.isInterrupted()
                || Duration.ofNanos(System.nanoTime() - start).compareTo(options.timeLimit()) >= 0;
    }

    static Exploration explore(Program program, MemoryModel model, Options options, BooleanSupplier outOfTime) {
        return explore(program, model, options, outOfTime, program.afterALaterStore());
    }

    private static Exploration explore(
            Program program, MemoryModel model, Options options, BooleanSupplier outOfTime, ReleaseSequence rule) {
        Layout layout = new Layout(rule);
        while (true) {
            Execution execution = new Execution(program, model, options, layout);
            Findings findings = new Findings(execution, options.maxExecutions());
            try {
                new Search(execution, findings, options, outOfTime).run();
            } catch (Abandoned abandoned) {
                Limit limit = abandoned.limit();
                if (limit == null) {
                    layout = layout.successor();
                    continue;
                }
                findings.limit(limit);
            }
            if (rule == ReleaseSequence.DEPRECATED
                    && model.forbidsRaces()
                    && execution.graph.hasContinuedASequence()
                    && findings.exploration().verdict() == Verdict.PASS) {
                remarkOn(explore(program, model, options, outOfTime, ReleaseSequence.ENDED))
                        .ifPresent(findings::remark);
            }
            return findings.exploration();
        }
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
                return new Replayer(new Execution(program, model, options, layout), schedule).run();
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
