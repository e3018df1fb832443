package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import java.util.ArrayList;
import java.util.List;

/** A function under construction. Its scope holds exactly the variables whose definitions dominate the open block. */
final class Draft {
    private final List<Block> blocks = new ArrayList<>();
    private final List<Variable> scope = new ArrayList<>();
    private final List<Instruction> body = new ArrayList<>();
    private String label = "entry";
    private List<Parameter> parameters = List.of();
    private int variables;
    private int labels;

    List<Variable> scope() {
        return scope;
    }

    List<Block> blocks() {
        return List.copyOf(blocks);
    }

    Variable declare(Type type) {
        scope.add(new Variable("v" + variables++, type));
        return scope.getLast();
    }

    Variable emit(Type type, Op op, Variable... operands) {
        return emit(type, op, List.of(operands));
    }

    Variable emit(Type type, Op op, List<Variable> operands) {
        Variable result = declare(type);
        body.add(new Instruction(result.name(), op, Variable.names(operands)));
        return result;
    }

    Variable constant(long value) {
        return emit(Type.Simple.INT, new Op.Const(value));
    }

    String newLabel() {
        return "b" + ++labels;
    }

    /** Ends the open block, and returns the scope at its end. */
    List<Variable> close(Exit exit) {
        blocks.add(new Block(label, parameters, List.copyOf(body), exit));
        body.clear();
        return List.copyOf(scope);
    }

    /** Starts a block that sees these variables, and returns its parameters. */
    List<Variable> open(String name, List<Variable> visible, List<Type> types) {
        scope.clear();
        scope.addAll(visible);
        List<Variable> declared = Lists.map(types, this::declare);
        label = name;
        parameters = Lists.map(declared, each -> Parameter.owned(each.name(), each.type()));
        return declared;
    }
}
