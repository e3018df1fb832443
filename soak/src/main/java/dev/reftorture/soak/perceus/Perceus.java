package dev.reftorture.soak.perceus;

import dev.reftorture.soak.ir.Flow;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Verified;

/** Places every increment and decrement of a program. */
public final class Perceus {
    private Perceus() {}

    /** A program that already counts is left as its author wrote it. */
    public static IrProgram place(Verified code, Rulebook rules) {
        IrProgram program = code.program();
        if (program.has(
                op -> op instanceof Op.Count || (op instanceof Op.Closure(var _, var lent) && !lent.isEmpty()))) {
            return program;
        }
        return new IrProgram(Lists.map(program.functions(), function -> place(code, function, rules)));
    }

    private static IrFunction place(Verified code, IrFunction function, Rulebook rules) {
        Flow flow = new Flow(function);
        Emitter emitter = new Emitter(code.typesIn(function), rules);
        Ownership ownership = new Ownership(function, emitter.types(), flow, rules);
        Liveness liveness = new Liveness(flow, ownership, rules);
        BackwardScan scan = new BackwardScan(code.program(), function, flow, ownership, liveness, emitter);
        return function.withBlocks(new EdgeCleanUp(flow, emitter, Lists.map(function.blocks(), scan::scan)).run());
    }
}
