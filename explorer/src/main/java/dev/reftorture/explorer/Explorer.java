package dev.reftorture.explorer;

import dev.reftorture.explorer.model.Armv8;
import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.model.Rc11;
import dev.reftorture.explorer.model.SequentialConsistency;
import dev.reftorture.explorer.model.TotalStoreOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Checker;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.explorer.search.Team;

/** Explores every execution of a program that a memory model allows. The code runs on the calling thread. */
public final class Explorer {
    /** Each worker grows trees of its own, so more of them would crowd the heap. */
    private static final int MOST_WORKERS = 4;

    /** A search shorter than this is over before a second worker has caught up. */
    private static final long STEPS_ALONE = 100_000;

    private Explorer() {}

    public static Exploration explore(Program program, Model model, Options options) {
        Program own = program.compiledFor(model);
        Exploration found = Checker.explore(own, axioms(model, own), options);
        return found.verdict() != Verdict.PASS && !options.keepGoing()
                ? found
                : own.coldStart(false)
                        .map(cold -> found.plus(explore(cold, model, options)))
                        .orElse(found);
    }

    /**
     * Keeps going after defects, on several threads, so the program must be safe for that. Executions, outcomes and
     * causes are as in {@link #explore}. Which execution shows a cause may vary, and the list of sites may be partial.
     */
    public static Exploration exploreOnAllCores(Program program, Model model, Options options) {
        int workers = Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors());
        return explore(program, model, options, workers, STEPS_ALONE);
    }

    /** As {@link #exploreOnAllCores}, with this many workers from that step on. */
    public static Exploration explore(Program program, Model model, Options options, int workers, long stepsAlone) {
        return new Team(program, () -> axioms(model, program), options, workers, stepsAlone).explore();
    }

    /** Runs one execution again. The same code gives the same failure, word for word. */
    public static Replay replay(Program program, Model model, Options options, Schedule schedule) {
        Program own = program.compiledFor(model);
        Replay replay = Checker.replay(own, axioms(model, own), options, schedule);
        return replay instanceof Replay.Reproduced
                ? replay
                : own.coldStart(true)
                        .map(cold -> replay(cold, model, options, schedule))
                        .filter(Replay.Reproduced.class::isInstance)
                        .orElse(replay);
    }

    private static MemoryModel axioms(Model model, Program program) {
        return switch (model) {
            case SC -> new SequentialConsistency();
            case TSO -> new TotalStoreOrder();
            // They differ in the plain accesses that their front ends make.
            case RC11, JMM -> new Rc11();
            case ARMV8 -> new Armv8(program.statesDependencies(), program.mayUseLdapr());
        };
    }
}
