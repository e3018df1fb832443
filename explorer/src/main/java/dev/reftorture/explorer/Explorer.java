package dev.reftorture.explorer;

import dev.reftorture.explorer.model.Armv8;
import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.model.Rc11;
import dev.reftorture.explorer.model.SequentialConsistency;
import dev.reftorture.explorer.model.TotalStoreOrder;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.search.Checker;

/** Explores every execution of a program that a memory model allows. The code runs on the calling thread. */
public final class Explorer {
    private Explorer() {}

    public static Exploration explore(Program program, Model model, Options options) {
        return Checker.explore(program, axioms(model, program), options);
    }

    /** Runs one execution again. The same code gives the same failure, word for word. */
    public static Replay replay(Program program, Model model, Options options, Schedule schedule) {
        return Checker.replay(program, axioms(model, program), options, schedule);
    }

    private static MemoryModel axioms(Model model, Program program) {
        return switch (model) {
            case SC -> new SequentialConsistency();
            case TSO -> new TotalStoreOrder();
            case RC11 -> new Rc11();
            case ARMV8 -> new Armv8(program.statesDependencies());
        };
    }
}
