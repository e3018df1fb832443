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

/** Explores every execution of a program that a memory model allows. With one worker, the code runs on the calling thread. */
public final class Explorer {

    private Explorer() {}

    public static Exploration explore(Program program, Model model, Options options) {
        Program own = program.compiledFor(model);
        Exploration found = Checker.explore(own, () -> axioms(model, own), options);
        return found.verdict() != Verdict.PASS && !options.keepGoing()
                ? found
                : own.coldStart(false)
                        .map(cold -> found.plus(explore(cold, model, options)))
                        .orElse(found);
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
