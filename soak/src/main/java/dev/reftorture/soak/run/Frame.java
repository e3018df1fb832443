package dev.reftorture.soak.run;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call in progress. It stops at each {@code parallel}, so that its caller decides how threads are run. */
final class Frame {
    private final Interpreter thread;
    private final Map<String, Type> types;
    private final IrFunction function;
    private final Map<String, long[]> variables = new HashMap<>();
    private Block block;
    private int next;
    private long @Nullable [] result;

    Frame(Interpreter thread, IrFunction function, Map<String, Type> types, List<long[]> arguments) {
        this.thread = thread;
        this.function = function;
        this.types = types;
        this.block = function.entry();
        bind(function.parameters(), arguments);
    }

    /** Runs to the next {@code parallel} and gives its tasks, or runs to the end and gives none. */
    List<Interpreter.Task> advance() {
        do {
            for (; next < block.body().size(); next++) {
                Instruction instruction = block.body().get(next);
                List<long[]> operands = valuesOf(instruction.operands());
                if (instruction.op() instanceof Op.Parallel parallel) {
                    return thread.spawn(parallel, operands);
                }
                List<Type> given = Lists.map(instruction.operands(), name -> requireNonNull(types.get(name)));
                variables.put(instruction.result(), thread.execute(instruction, operands, given));
            }
        } while (leaveBlock());
        return List.of();
    }

    /** Takes the results of the tasks that {@link #advance} gave, which have all ended. */
    void join(List<Interpreter.Task> tasks) {
        variables.put(block.body().get(next++).result(), thread.join(tasks));
    }

    /** Null if the call unwound. */
    long @Nullable [] result() {
        return result;
    }

    /** False at the function's end. */
    private boolean leaveBlock() {
        thread.spendStep();
        Exit exit = block.exit();
        List<long[]> operands = valuesOf(exit.operands());
        switch (exit.kind()) {
            case Exit.Plain.RETURN -> result = Words.join(operands);
            case Exit.Plain.RAISE -> result = null;
            case Exit.Plain.JUMP -> follow(0);
            case Exit.Plain.BRANCH -> follow(operands.getFirst()[0] != 0 ? 0 : 1);
            case Exit.Plain.SWITCH -> follow((int) operands.getFirst()[0]);
            case Exit.Invoke(var callee) -> {
                long[] returned = thread.call(callee, operands);
                if (returned == null) {
                    follow(1);
                } else {
                    enter(exit.edges().getFirst(), List.of(returned));
                }
            }
        }
        return !exit.edges().isEmpty();
    }

    private void follow(int index) {
        Edge edge = block.exit().edges().get(index);
        enter(edge, valuesOf(edge.arguments()));
    }

    private void enter(Edge edge, List<long[]> arguments) {
        block = function.block(edge.target());
        next = 0;
        bind(block.parameters(), arguments);
    }

    private void bind(List<Parameter> parameters, List<long[]> values) {
        Iterator<long[]> each = values.iterator();
        parameters.forEach(parameter -> variables.put(parameter.name(), each.next()));
    }

    private List<long[]> valuesOf(List<String> names) {
        return Lists.map(names, name -> requireNonNull(variables.get(name)));
    }
}
