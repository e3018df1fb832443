package dev.reftorture.soak.run;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.Limits;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.ir.Verified;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thread of a running program. Threads share nothing but the runtime's heap. */
final class Interpreter {
    /** Trampolines add steps to the oracle's, but only a run that has gone wrong takes this many. */
    private static final int MOST_STEPS = 2 * Limits.STEPS;

    /** One call of a {@code parallel}. */
    final class Task implements Runnable {
        private final Interpreter thread = new Interpreter(code, heap.platform());
        private final String function;
        private final List<long[]> arguments;
        private long @Nullable [] result;

        Task(String function, List<long[]> arguments) {
            this.function = function;
            this.arguments = arguments;
            thread.depth = depth;
            thread.steps = steps;
            children.add(thread);
        }

        @Override
        public void run() {
            result = thread.call(function, arguments);
        }
    }

    private final Verified code;
    private final Heap heap;
    private final Operations operations;
    private final List<Interpreter> children = new ArrayList<>();
    private int steps;
    private int depth;
    private long counts;

    Interpreter(Verified code, Platform platform) {
        this.code = code;
        this.heap = new Heap(platform);
        this.operations = new Operations(code.program(), heap, new ArrayList<>());
    }

    Operations operations() {
        return operations;
    }

    /** This thread and all that it has started. */
    Stream<Interpreter> family() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Interpreter::family));
    }

    /** How many counting operations this thread has run. */
    long counts() {
        return counts;
    }

    Frame enter(String name, List<long[]> arguments) {
        IrFunction function = code.program().function(name);
        return new Frame(this, function, code.typesIn(function), arguments);
    }

    /** Returns null if the function unwinds. */
    long @Nullable [] call(String name, List<long[]> arguments) {
        if (++depth > Limits.CALL_DEPTH) {
            throw new Problem.Found(Problem.Kind.WRONG_RESULT, "The calls nest deeper than the oracle's.");
        }
        Frame frame = enter(name, arguments);
        for (List<Task> tasks = frame.advance(); !tasks.isEmpty(); tasks = frame.advance()) {
            Crew.runTogether(tasks);
            frame.join(tasks);
        }
        depth--;
        return frame.result();
    }

    long[] execute(Instruction instruction, List<long[]> operands, List<Type> types) {
        heap.nowRunning(instruction);
        if (instruction.op() instanceof Op.Count) {
            counts++;
        } else {
            spendStep();
        }
        return switch (instruction.op()) {
            case Op.Call(var function) -> requireNonNull(call(function, operands));
            case Op.Plain.APPLY -> apply(instruction, (Type.Fn) types.getFirst(), operands);
            default -> operations.perform(instruction.op(), operands, types);
        };
    }

    List<Task> spawn(Op.Parallel parallel, List<long[]> operands) {
        Iterator<List<long[]>> dealt = parallel.deal(operands).iterator();
        return Lists.map(parallel.tasks(), task -> new Task(task.function(), dealt.next()));
    }

    long[] join(List<Task> tasks) {
        tasks.forEach(task -> operations.shown().addAll(task.thread.operations.shown()));
        return Words.join(Lists.map(tasks, task -> requireNonNull(task.result)));
    }

    void spendStep() {
        if (++steps > MOST_STEPS) {
            throw new Problem.Found(Problem.Kind.WRONG_RESULT, "The run goes on for longer than the oracle's.");
        }
    }

    /**
     * A caller cannot know which parameters a closure's function borrows, so it gives up the closure and every
     * argument. This is the adapter that a compiler puts in between.
     */
    private long[] apply(Instruction instruction, Type.Fn type, List<long[]> operands) {
        long[] closure = operands.getFirst();
        long environment = closure[1];
        heap.requireAlive(environment);
        IrFunction function = code.program().functions().get((int) closure[0]);
        List<Type> captures = Decoder.capturesOf(function, type);
        long[] captured = heap.load(environment, environment, Type.wordsOf(captures));
        List<long[]> arguments = Lists.concat(Words.split(captured, captures), Lists.from(operands, 1));
        retainForOwners(function, environment, captures, captured);
        long[] result = requireNonNull(call(function.name(), arguments));
        heap.nowRunning(instruction);
        Counter counter = new Counter(heap);
        for (int index = captures.size(); index < arguments.size(); index++) {
            if (function.parameters().get(index).borrowed()) {
                counter.release(function.parameters().get(index).type(), arguments.get(index));
            }
        }
        counter.release(type, closure);
        return result;
    }

    /** A lent capture is passed as it is: the pass promised that the function only borrows it. */
    private void retainForOwners(IrFunction function, long environment, List<Type> captures, long[] captured) {
        int at = 0;
        for (int index = 0; index < captures.size(); index++) {
            Type type = captures.get(index);
            if (!function.parameters().get(index).borrowed()
                    && (heap.shapeAt(environment) & Shape.of(type, captured, at)) != 0) {
                new Counter(heap).retain(type, Arrays.copyOfRange(captured, at, at + type.words()));
            }
            at += type.words();
        }
    }
}
