package dev.reftorture.explorer.search;

import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.source.Abandoned;
import dev.reftorture.explorer.source.Layout;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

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
        Layout layout = new Layout(List.of(), List.of());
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
            return findings.exploration();
        }
    }

    public static Replay replay(Program program, MemoryModel model, Options options, Schedule schedule) {
        Layout layout = new Layout(schedule.cells(), schedule.shared());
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
