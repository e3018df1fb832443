package dev.reftorture.soak.shrink;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Flow;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Gives variables, blocks and functions other names. */
record Renaming(UnaryOperator<String> variable, UnaryOperator<String> label, UnaryOperator<String> callee) {
    /** Makes every use of a key a use of its value. */
    static IrFunction substitute(IrFunction function, Map<String, String> replacements) {
        return new Renaming(name -> replacements.getOrDefault(name, name), name -> name, name -> name).in(function);
    }

    /** Numbers everything from the top, so that programs which differ only in their names become equal. */
    static IrProgram inOrder(IrProgram program) {
        UnaryOperator<String> callee = numbered(Lists.map(program.functions(), IrFunction::name), "f", IrProgram.MAIN);
        return new IrProgram(Lists.map(program.functions(), function -> {
            List<Block> blocks = new Flow(function).order();
            List<String> variables = new ArrayList<>(Lists.map(function.parameters(), Parameter::name));
            blocks.forEach(block -> variables.addAll(block.definitions()));
            UnaryOperator<String> label = numbered(Lists.map(blocks, Block::label), "b", "entry");
            return new Renaming(numbered(variables, "v", "v0"), label, callee).in(function.withBlocks(blocks));
        }));
    }

    IrFunction in(IrFunction function) {
        return new IrFunction(
                callee.apply(function.name()),
                parameters(function.parameters()),
                function.result(),
                function.unwinds(),
                Lists.map(function.blocks(), this::block));
    }

    private Block block(Block block) {
        Exit exit = block.exit();
        return new Block(
                label.apply(block.label()),
                parameters(block.parameters()),
                Lists.map(
                        block.body(),
                        each -> new Instruction(
                                each.result().isEmpty() ? "" : variable.apply(each.result()),
                                op(each.op()),
                                Lists.map(each.operands(), variable))),
                new Exit(
                        exit.kind() instanceof Exit.Invoke(var name)
                                ? new Exit.Invoke(callee.apply(name))
                                : exit.kind(),
                        Lists.map(exit.operands(), variable),
                        Lists.map(
                                exit.edges(),
                                edge -> new Edge(label.apply(edge.target()), Lists.map(edge.arguments(), variable)))));
    }

    private Op op(Op op) {
        return switch (op) {
            case Op.Call(var name) -> new Op.Call(callee.apply(name));
            case Op.Closure(var name, var lent) -> new Op.Closure(callee.apply(name), lent);
            case Op.Parallel(var tasks) ->
                new Op.Parallel(Lists.map(tasks, task -> new Op.Task(callee.apply(task.function()), task.arguments())));
            default -> op;
        };
    }

    private List<Parameter> parameters(List<Parameter> parameters) {
        return Lists.map(parameters, each -> new Parameter(variable.apply(each.name()), each.type(), each.borrowed()));
    }

    private static UnaryOperator<String> numbered(List<String> names, String prefix, String first) {
        Map<String, String> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.isEmpty() ? first : prefix + numbers.size()));
        return name -> requireNonNull(numbers.get(name));
    }
}
