package dev.reftorture.soak.perceus;

import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** The operands of one instruction or exit, by whether it takes their references or only reads them. */
record Uses(List<String> consumed, List<String> borrowed) {
    static Uses of(Instruction instruction, IrProgram program, Ownership ownership, Rulebook rules) {
        List<String> operands = instruction.operands();
        return switch (instruction.op()) {
            case Op.Plain plain ->
                switch (plain) {
                    case ADD, LESS, EQUAL, LENGTH, SHOW, UNBOX, GET -> borrowing(operands);
                    case BOX, TUPLE, PUSH, SET, POP, SLICE, APPLY -> consuming(operands);
                    case CONCAT -> rules.fires(Rule.CONSUMING_CONCAT) ? consuming(operands) : borrowing(operands);
                    case LET -> ownership.isView(instruction.result()) ? borrowing(operands) : consuming(operands);
                };
            case Op.Const _, Op.Text _, Op.ListOf _, Op.Variant _ -> consuming(operands);
            case Op.Field _, Op.Payload _ -> borrowing(operands);
            case Op.Closure(var _, var lent) -> split(operands, lent::contains);
            case Op.Call _, Op.Parallel _ -> calling(instruction.op().functions(), operands, program);
            case Op.Count _ -> throw new IllegalArgumentException("The pass takes a program with no counts");
        };
    }

    static Uses of(Exit exit, IrProgram program) {
        return switch (exit.kind()) {
            case Exit.Invoke(var function) -> calling(List.of(function), exit.operands(), program);
            case Exit.Plain.RETURN -> consuming(exit.operands());
            case Exit.Plain _ -> borrowing(exit.operands());
        };
    }

    private static Uses calling(List<String> functions, List<String> arguments, IrProgram program) {
        List<Parameter> parameters = functions.stream()
                .flatMap(name -> program.function(name).parameters().stream())
                .toList();
        return split(arguments, index -> parameters.get(index).borrowed());
    }

    private static Uses split(List<String> operands, IntPredicate borrows) {
        Uses uses = new Uses(new ArrayList<>(), new ArrayList<>());
        for (int index = 0; index < operands.size(); index++) {
            (borrows.test(index) ? uses.borrowed : uses.consumed).add(operands.get(index));
        }
        return uses;
    }

    private static Uses consuming(List<String> operands) {
        return new Uses(operands, List.of());
    }

    private static Uses borrowing(List<String> operands) {
        return new Uses(List.of(), operands);
    }
}
