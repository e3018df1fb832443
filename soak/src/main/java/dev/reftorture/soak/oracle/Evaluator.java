package dev.reftorture.soak.oracle;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.BadProgramException;
import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Limits;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Place;
import dev.reftorture.soak.ir.Verified;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a program on one thread, and leaves memory to the garbage collector. */
final class Evaluator {
    private final Verified code;
    private final List<Value> shown = new ArrayList<>();
    private final List<Sample.Split> forks = new ArrayList<>();
    private Place place = Place.signatureOf(IrProgram.MAIN);
    private int steps;
    private int counts;
    private int depth = -1;
    private int threads;

    Evaluator(Verified code) {
        this.code = code;
    }

    Sample evaluate() {
        Value result = call(IrProgram.MAIN, List.of());
        return new Sample(code, new Behaviour(List.copyOf(shown), result), steps, List.copyOf(forks));
    }

    /** Returns null if the function unwinds. */
    private @Nullable Value call(String name, List<Value> arguments) {
        limit(++depth, Limits.CALL_DEPTH, "nested calls");
        Value result = run(code.program().function(name), arguments);
        depth--;
        return result;
    }

    private @Nullable Value run(IrFunction function, List<Value> arguments) {
        Map<String, Value> variables = new HashMap<>();
        Function<String, Value> valueOf = variable -> requireNonNull(variables.get(variable));
        bind(variables, function.parameters(), arguments);
        Block block = function.entry();
        while (true) {
            for (int index = 0; index < block.body().size(); index++) {
                Instruction instruction = block.body().get(index);
                if (instruction.op() instanceof Op.Count) {
                    limit(++counts, Limits.COUNTS, "counting operations in a run");
                } else {
                    step(new Place(function.name(), block.label(), index), 1);
                    Value value = evaluate(instruction.op(), Lists.map(instruction.operands(), valueOf));
                    limit(value.weight(), Limits.VALUE_PARTS, "parts in a value");
                    variables.put(instruction.result(), value);
                }
            }
            step(new Place(function.name(), block.label(), block.body().size()), 1);
            Exit exit = block.exit();
            List<Value> operands = Lists.map(exit.operands(), valueOf);
            if (exit.edges().isEmpty()) {
                Value returned = operands.isEmpty() ? new Value.Group(List.of()) : operands.getFirst();
                return exit.kind() == Exit.Plain.RAISE ? null : returned;
            }
            Value result = exit.kind() instanceof Exit.Invoke(var callee) ? call(callee, operands) : null;
            Edge edge = exit.edges()
                    .get(
                            switch (exit.kind()) {
                                case Exit.Invoke _ -> result == null ? 1 : 0;
                                case Exit.Plain.BRANCH -> Primitives.number(operands, 0) == 0 ? 1 : 0;
                                case Exit.Plain.SWITCH -> ((Value.Tagged) operands.getFirst()).tag();
                                case Exit.Plain _ -> 0;
                            });
            block = function.block(edge.target());
            bind(
                    variables,
                    block.parameters(),
                    result == null ? Lists.map(edge.arguments(), valueOf) : List.of(result));
        }
    }

    private Value evaluate(Op op, List<Value> operands) {
        return switch (op) {
            case Op.Const(long number) -> new Value.Int(number);
            case Op.Text(long number, var _) -> new Value.Text(Long.toString(number));
            case Op.ListOf _ -> new Value.Group(operands);
            case Op.Variant(var _, int tag) -> new Value.Tagged(tag, operands.getFirst());
            case Op.Field(int index) -> Primitives.parts(operands, 0).get(index);
            case Op.Payload(int tag) -> payload((Value.Tagged) operands.getFirst(), tag);
            case Op.Call(var function) -> requireNonNull(call(function, operands));
            case Op.Closure(var function, var _) -> new Value.Closure(function, operands);
            case Op.Parallel parallel -> inTurn(parallel, operands);
            case Op.Plain.APPLY -> {
                Value.Closure closure = (Value.Closure) operands.getFirst();
                yield requireNonNull(
                        call(closure.function(), Lists.concat(closure.captures(), Lists.from(operands, 1))));
            }
            case Op.Plain plain -> {
                if (plain == Op.Plain.SHOW) {
                    shown.add(operands.getFirst());
                } else if (plain == Op.Plain.CONCAT) {
                    // On the runtime this is a push for each element.
                    step(place, Primitives.parts(operands, 1).size());
                }
                yield Primitives.apply(plain, operands);
            }
            case Op.Count _ -> throw new IllegalArgumentException("A counting operation has no value");
        };
    }

    private Value payload(Value.Tagged value, int tag) {
        if (value.tag() != tag) {
            throw new BadProgramException(place, "When this runs, the enum has the tag " + value.tag() + ".");
        }
        return value.payload();
    }

    /** Values are immutable, so the order of the tasks cannot matter. */
    private Value inTurn(Op.Parallel parallel, List<Value> operands) {
        forks.add(new Sample.Split(parallel, depth));
        threads += parallel.tasks().size();
        limit(threads, Limits.THREADS, "threads in a run");
        Iterator<List<Value>> dealt = parallel.deal(operands).iterator();
        return new Value.Group(
                Lists.map(parallel.tasks(), task -> requireNonNull(call(task.function(), dealt.next()))));
    }

    private static void bind(Map<String, Value> variables, List<Parameter> parameters, List<Value> values) {
        for (int index = 0; index < parameters.size(); index++) {
            variables.put(parameters.get(index).name(), values.get(index));
        }
    }

    private void step(Place where, int cost) {
        place = where;
        steps += cost;
        limit(steps, Limits.STEPS, "steps in a run");
    }

    private void limit(int count, int most, String what) {
        if (count > most) {
            throw BadProgramException.aboveLimit(place, "When this runs, it", most, what);
        }
    }
}
