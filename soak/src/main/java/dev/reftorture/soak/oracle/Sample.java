package dev.reftorture.soak.oracle;

import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Verified;
import dev.reftorture.soak.ir.Verifier;
import java.util.List;

/**
 * A program that can be run, with what it must do.
 *
 * @param steps how many instructions a run takes, on all threads together
 * @param forks each {@code parallel} that a run reaches
 */
public record Sample(Verified code, Behaviour expected, int steps, List<Split> forks) {
    /** A {@code parallel} that was run, and how many calls deep it was; main's own are 0 deep. */
    public record Split(Op.Parallel op, int depth) {}

    /** Throws {@code BadProgramException} if the program is ill-formed, does something undefined or passes a limit. */
    public static Sample of(IrProgram program) {
        return new Evaluator(Verifier.verify(program)).evaluate();
    }

    public IrProgram program() {
        return code.program();
    }

    /** The explorer has one set of threads, between a set-up and a final phase. */
    public boolean fitsTheExplorer() {
        return forks.isEmpty() || (forks.size() == 1 && forks.getFirst().depth() == 0);
    }
}
