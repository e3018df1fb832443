package dev.reftorture.soak.ir;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that a program is well-formed and well-typed. */
public final class Verifier {
    private final IrFunction function;
    private final Map<String, IrFunction> functions;
    private final Map<String, Type> types = new LinkedHashMap<>();
    private final Map<String, String> homes = new HashMap<>();

    private Verifier(IrFunction function, Map<String, IrFunction> functions) {
        this.function = function;
        this.functions = functions;
    }

    /** Throws {@link BadProgramException} for the first problem. */
    public static Verified verify(IrProgram program) {
        Map<String, IrFunction> functions = new HashMap<>();
        for (IrFunction function : program.functions()) {
            Typing typing = new Typing(functions, Place.signatureOf(function.name()));
            typing.require(functions.put(function.name(), function) == null, "There is another function of this name.");
            typing.requireAtMost(functions.size(), Limits.FUNCTIONS, "functions");
            typing.requireAtMost(function.parameters().size(), Limits.PARAMETERS, "parameters");
        }
        IrFunction main = functions.get(IrProgram.MAIN);
        if (main == null || !main.parameters().isEmpty()) {
            throw new BadProgramException(
                    Place.signatureOf(IrProgram.MAIN), "A program needs a function main with no parameters.");
        }
        Map<String, Map<String, Type>> types = new HashMap<>();
        program.functions().forEach(each -> types.put(each.name(), new Verifier(each, functions).check()));
        return new Verified(program, types);
    }

    private Map<String, Type> check() {
        checkLabels();
        Flow flow = new Flow(function);
        Typing signature = new Typing(functions, Place.signatureOf(function.name()));
        signature.requireSmall(function.result());
        function.parameters().forEach(each -> define(signature, function.entry(), each.name(), each.type()));
        for (Block block : function.blocks()) {
            at(block, Place.HEAD).require(flow.reaches(block.label()), "Nothing leads to this block.");
        }
        for (Block block : flow.order()) {
            block.parameters().forEach(each -> define(at(block, Place.HEAD), block, each.name(), each.type()));
            for (int index = 0; index < block.body().size(); index++) {
                Instruction instruction = block.body().get(index);
                Typing typing = at(block, index);
                Type type = typing.resultOf(instruction.op(), typesOf(instruction.operands(), typing, block, flow));
                if (!(instruction.op() instanceof Op.Count)) {
                    define(typing, block, instruction.result(), type);
                }
            }
            checkExit(block, flow);
        }
        return types;
    }

    private void checkLabels() {
        Typing signature = new Typing(functions, Place.signatureOf(function.name()));
        signature.require(!function.blocks().isEmpty(), "A function needs a block.");
        signature.requireAtMost(function.blocks().size(), Limits.BLOCKS_PER_FUNCTION, "blocks in a function");
        at(function.entry(), Place.HEAD)
                .require(function.entry().parameters().isEmpty(), "The first block takes no parameters.");
        Set<String> labels = new HashSet<>();
        for (Block block : function.blocks()) {
            at(block, Place.HEAD).require(labels.add(block.label()), "There is another block of this name.");
            at(block, Place.HEAD).requireAtMost(block.parameters().size(), Limits.PARAMETERS, "parameters");
        }
        for (Block block : function.blocks()) {
            for (Edge edge : block.exit().edges()) {
                Typing typing = at(block, block.body().size());
                if (!labels.contains(edge.target())) {
                    throw typing.problem("There is no block " + edge.target() + ".");
                }
                typing.require(!edge.target().equals(function.entry().label()), "Nothing may lead to the first block.");
            }
        }
    }

    private void checkExit(Block block, Flow flow) {
        Exit exit = block.exit();
        Typing typing = at(block, block.body().size());
        Type result = typing.checkExit(function, exit, typesOf(exit.operands(), typing, block, flow));
        for (int index = 0; index < exit.edges().size(); index++) {
            Edge edge = exit.edges().get(index);
            typing.require(
                    !(exit.kind() instanceof Exit.Invoke) || edge.arguments().isEmpty(),
                    "The edges of an invoke take no arguments.");
            typing.match(
                    edge.target(),
                    Lists.map(flow.block(edge.target()).parameters(), Parameter::type),
                    exit.passesResult(index) ? List.of(result) : typesOf(edge.arguments(), typing, block, flow));
        }
    }

    private List<Type> typesOf(List<String> variables, Typing typing, Block block, Flow flow) {
        return Lists.map(variables, variable -> {
            String home = homes.get(variable);
            if (home == null || !flow.dominates(home, block.label())) {
                throw typing.problem(variable + " is not defined on every path to here.");
            }
            return requireNonNull(types.get(variable));
        });
    }

    private void define(Typing typing, Block block, String variable, Type type) {
        typing.requireSmall(type);
        if (types.put(variable, type) != null) {
            throw typing.problem(variable + " is defined twice.");
        }
        homes.put(variable, block.label());
    }

    private Typing at(Block block, int index) {
        return new Typing(functions, new Place(function.name(), block.label(), index));
    }
}
