package dev.reftorture.soak.shrink;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.ir.Verified;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Edits that cross the bounds of a function. */
final class FunctionEdits {
    private FunctionEdits() {}

    /** Makes a function the whole program, with literals for those of its parameters that have one. */
    static Stream<IrProgram> promote(Verified code) {
        return callees(code).map(function -> {
            List<Instruction> literals = function.parameters().stream()
                    .flatMap(each -> ValueEdits.literals(each.type())
                            .limit(1)
                            .map(op -> new Instruction(each.name(), op, List.of())))
                    .toList();
            Block entry = function.entry()
                    .withBody(Lists.concat(literals, function.entry().body()));
            return code.program()
                    .with(new IrFunction(
                            IrProgram.MAIN,
                            List.of(),
                            function.result(),
                            function.unwinds(),
                            function.with(entry).blocks()));
        });
    }

    /** Makes a function return nothing. */
    static Stream<IrProgram> dropResults(Verified code) {
        return code.program().functions().stream()
                .filter(function -> !function.result().equals(Type.Tuple.UNIT))
                .map(function -> {
                    List<Block> blocks = Lists.map(
                            function.blocks(),
                            block -> block.exit().kind() == Exit.Plain.RETURN
                                    ? block.withExit(Exit.returning())
                                    : block);
                    IrProgram program = code.program()
                            .with(new IrFunction(
                                    function.name(),
                                    function.parameters(),
                                    Type.Tuple.UNIT,
                                    function.unwinds(),
                                    blocks));
                    return new IrProgram(
                            Lists.map(program.functions(), caller -> expectNothingOf(function.name(), caller)));
                });
    }

    static Stream<IrProgram> dropParameters(Verified code) {
        return callees(code)
                .flatMap(function -> Spot.indices(function.parameters()).map(index -> {
                    IrProgram program =
                            code.program().with(function.withParameters(Lists.without(function.parameters(), index)));
                    Dropped dropped = new Dropped(function.name(), index);
                    return new IrProgram(Lists.map(
                            program.functions(),
                            caller -> caller.withBlocks(Lists.map(caller.blocks(), dropped::from))));
                }));
    }

    /** Calls a task on this thread, or a closure's function without the closure. */
    static Stream<IrProgram> callDirectly(Verified code) {
        return Spot.eachInstruction(code, (spot, index) -> {
            Instruction old = spot.instruction(index);
            if (old.op() instanceof Op.Parallel parallel) {
                List<List<String>> dealt = parallel.deal(old.operands());
                List<Instruction> calls = IntStream.range(0, dealt.size())
                        .mapToObj(task -> new Instruction(
                                old.result() + "." + task,
                                new Op.Call(parallel.tasks().get(task).function()),
                                dealt.get(task)))
                        .toList();
                Instruction tuple =
                        new Instruction(old.result(), Op.Plain.TUPLE, Lists.map(calls, Instruction::result));
                return Stream.of(spot.with(index, calls), spot.with(index, Lists.plus(calls, tuple)));
            }
            return old.op() != Op.Plain.APPLY
                    ? Stream.of()
                    : spot.function().blocks().stream()
                            .flatMap(block -> block.body().stream())
                            .filter(maker -> maker.op() instanceof Op.Closure
                                    && maker.result().equals(old.operands().getFirst()))
                            .map(maker -> spot.with(
                                    index,
                                    List.of(new Instruction(
                                            old.result(),
                                            new Op.Call(maker.op().functions().getFirst()),
                                            Lists.concat(maker.operands(), Lists.from(old.operands(), 1))))));
        });
    }

    static Stream<IrProgram> inline(Verified code) {
        Stream<IrProgram> calls = Spot.eachInstruction(code, (spot, index) -> {
            Instruction call = spot.instruction(index);
            if (!(call.op() instanceof Op.Call(var name))) {
                return Stream.of();
            }
            Block block = spot.block();
            Parameter result = Parameter.owned(call.result(), spot.typeOf(call.result()));
            Block rest = new Block(
                    block.label() + ".rest", List.of(result), Lists.from(block.body(), index + 1), block.exit());
            Exit invoke = new Exit(
                    new Exit.Invoke(name), call.operands(), List.of(Edge.to(rest.label()), Edge.to(rest.label())));
            IrFunction split =
                    spot.function().withBlocks(Lists.plus(spot.function().blocks(), rest));
            return inlineInvoke(
                    code.program(),
                    split,
                    block.withBody(block.body().subList(0, index)).withExit(invoke));
        });
        return Stream.concat(
                calls, Spot.all(code).flatMap(spot -> inlineInvoke(code.program(), spot.function(), spot.block())));
    }

    private static Stream<IrProgram> inlineInvoke(IrProgram program, IrFunction caller, Block block) {
        Exit exit = block.exit();
        if (!(exit.kind() instanceof Exit.Invoke(var name))) {
            return Stream.of();
        }
        IrFunction callee = new Renaming(variable -> "in." + variable, label -> "in." + label, same -> same)
                .in(program.function(name));
        List<Block> blocks = new ArrayList<>(
                caller.with(block.withExit(Exit.jump(new Edge(callee.entry().label(), exit.operands()))))
                        .blocks());
        List<Parameter> parameters = Lists.map(callee.parameters(), each -> Parameter.owned(each.name(), each.type()));
        for (Block inner :
                callee.with(callee.entry().withParameters(parameters)).blocks()) {
            blocks.add(
                    switch (inner.exit().kind()) {
                        case Exit.Plain.RAISE ->
                            inner.withExit(Exit.jump(exit.edges().getLast()));
                        case Exit.Plain.RETURN ->
                            returnTo(exit.edges().getFirst().target(), inner);
                        default -> inner;
                    });
        }
        return Stream.of(program.with(caller.withBlocks(blocks)));
    }

    private static Block returnTo(String label, Block block) {
        if (!block.exit().operands().isEmpty()) {
            return block.withExit(Exit.jump(new Edge(label, block.exit().operands())));
        }
        Instruction unit = new Instruction(block.label() + ".unit", Op.Plain.TUPLE, List.of());
        return block.withBody(Lists.plus(block.body(), unit)).withExit(Exit.jump(Edge.to(label, unit.result())));
    }

    private static IrFunction expectNothingOf(String callee, IrFunction caller) {
        IrFunction changed = caller;
        for (Block block : caller.blocks()) {
            if (block.exit().kind().equals(new Exit.Invoke(callee))) {
                Block next = caller.block(block.exit().edges().getFirst().target());
                changed = changed.with(next.withParameters(
                        Lists.map(next.parameters(), each -> Parameter.owned(each.name(), Type.Tuple.UNIT))));
            }
        }
        return changed;
    }

    private static Stream<IrFunction> callees(Verified code) {
        return code.program().functions().stream()
                .filter(function -> !function.name().equals(IrProgram.MAIN));
    }

    /** A parameter that is gone, and that callers must no longer pass. */
    private record Dropped(String function, int index) {
        Block from(Block block) {
            Exit exit = block.exit();
            return block.withBody(Lists.map(block.body(), this::fromInstruction))
                    .withExit(
                            exit.kind() instanceof Exit.Invoke(var name)
                                    ? exit.withOperands(argumentsFor(name, exit.operands()))
                                    : exit);
        }

        private Instruction fromInstruction(Instruction instruction) {
            if (instruction.op() instanceof Op.Parallel parallel) {
                Iterator<List<String>> dealt =
                        parallel.deal(instruction.operands()).iterator();
                List<String> operands = new ArrayList<>();
                List<Op.Task> tasks = Lists.map(parallel.tasks(), task -> {
                    List<String> arguments = argumentsFor(task.function(), dealt.next());
                    operands.addAll(arguments);
                    return new Op.Task(task.function(), arguments.size());
                });
                return new Instruction(instruction.result(), new Op.Parallel(tasks), operands);
            }
            List<String> named = instruction.op().functions();
            return named.isEmpty()
                    ? instruction
                    : instruction.withOperands(argumentsFor(named.getFirst(), instruction.operands()));
        }

        private List<String> argumentsFor(String callee, List<String> arguments) {
            return callee.equals(function) && index < arguments.size() ? Lists.without(arguments, index) : arguments;
        }
    }
}
