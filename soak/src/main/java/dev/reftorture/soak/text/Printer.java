package dev.reftorture.soak.text;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the text form. */
public final class Printer {
    private Printer() {}

    public static String print(IrProgram program) {
        return String.join("\n", Lists.map(program.functions(), Printer::function));
    }

    private static String function(IrFunction function) {
        StringBuilder text = new StringBuilder("fn " + function.name() + parameters(function.parameters()));
        text.append(function.result().equals(Type.Tuple.UNIT) ? "" : " -> " + function.result());
        text.append(function.unwinds() ? " unwinds {\n" : " {\n");
        for (Block block : function.blocks()) {
            text.append(block.label());
            text.append(block.parameters().isEmpty() ? "" : parameters(block.parameters()))
                    .append(":\n");
            block.body()
                    .forEach(each -> text.append("  ").append(instruction(each)).append('\n'));
            text.append("  ").append(exit(block.exit())).append('\n');
        }
        return text.append("}\n").toString();
    }

    private static String parameters(List<Parameter> parameters) {
        return call("", Lists.map(parameters, each -> each.name() + (each.borrowed() ? ": &" : ": ") + each.type()));
    }

    public static String instruction(Instruction instruction) {
        List<String> operands = instruction.operands();
        String operation = switch (instruction.op()) {
            case Op.Plain.APPLY -> "apply " + call(operands.getFirst(), Lists.from(operands, 1));
            case Op.Plain plain -> words(plain.id(), operands);
            case Op.Const(long value) -> "const " + value;
            case Op.Text(long number, boolean immortal) -> (immortal ? "immortal " : "text ") + number;
            case Op.ListOf(var element) -> words("list<" + element + ">", operands);
            case Op.Variant(var type, int tag) -> words("variant " + tag + " of " + type, operands);
            case Op.Field(int index) -> words("field " + index + " of", operands);
            case Op.Payload(int tag) -> words("payload " + tag + " of", operands);
            case Op.Call(var function) -> "call " + call(function, operands);
            case Op.Closure(var function, var lent) ->
                "closure "
                        + call(
                                function,
                                IntStream.range(0, operands.size())
                                        .mapToObj(index -> (lent.contains(index) ? "&" : "") + operands.get(index))
                                        .toList());
            case Op.Parallel parallel -> {
                Iterator<List<String>> dealt = parallel.deal(operands).iterator();
                yield words("parallel", Lists.map(parallel.tasks(), task -> call(task.function(), dealt.next())));
            }
            case Op.Count(boolean increments, var strategy) ->
                words((increments ? "inc " : "dec ") + strategy.id(), operands);
        };
        return instruction.result().isEmpty() ? operation : instruction.result() + " = " + operation;
    }

    private static String exit(Exit exit) {
        List<String> edges = Lists.map(
                exit.edges(),
                edge -> edge.arguments().isEmpty() ? edge.target() : call(edge.target(), edge.arguments()));
        return switch (exit.kind()) {
            case Exit.Plain plain -> words(plain.id(), Lists.concat(exit.operands(), edges));
            case Exit.Invoke(var function) ->
                words("invoke", Lists.concat(List.of(call(function, exit.operands())), edges));
        };
    }

    private static String words(String first, List<String> rest) {
        return rest.isEmpty() ? first : first + " " + String.join(", ", rest);
    }

    private static String call(String name, List<String> arguments) {
        return name + "(" + String.join(", ", arguments) + ")";
    }
}
