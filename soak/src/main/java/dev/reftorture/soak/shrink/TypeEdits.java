package dev.reftorture.soak.shrink;

import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.ir.Verified;
import java.util.List;
import java.util.stream.Stream;

/** Replaces one type throughout a program with a simpler one. */
record TypeEdits(Type from, Type to) {
    /** Tries a text, which takes one instruction to make, then a box of one, then an integer, then the type's parts. */
    static Stream<IrProgram> flatten(Verified code) {
        return code.program().functions().stream()
                .flatMap(function -> code.typesIn(function).values().stream())
                .filter(type -> !type.equals(Type.Simple.INT))
                .distinct()
                .flatMap(from -> Stream.concat(
                                Stream.of(Type.Simple.TEXT, new Type.Box(Type.Simple.TEXT), Type.Simple.INT),
                                from.parts().stream())
                        .distinct()
                        .filter(to -> !to.equals(from))
                        .map(to -> new TypeEdits(from, to).in(code)));
    }

    private IrProgram in(Verified code) {
        return new IrProgram(Lists.map(
                code.program().functions(),
                function -> new IrFunction(
                        function.name(),
                        parameters(function.parameters()),
                        type(function.result()),
                        function.unwinds(),
                        Lists.map(
                                function.blocks(),
                                block -> block.withParameters(parameters(block.parameters()))
                                        .withBody(block.body().stream()
                                                .flatMap(each -> instruction(each, new Spot(code, function, block)))
                                                .toList())))));
    }

    private Stream<Instruction> instruction(Instruction old, Spot spot) {
        if (old.result().isEmpty()) {
            return Stream.of(old);
        }
        Type result = spot.typeOf(old.result());
        boolean passesOn = old.op() == Op.Plain.LET || old.op() == Op.Plain.APPLY || old.op() instanceof Op.Call;
        if (old.op().projects() && spot.typeOf(old.operands().getFirst()).equals(from)) {
            Op op = to.equals(result) ? Op.Plain.LET : Op.Plain.UNBOX;
            return Stream.of(new Instruction(old.result(), op, old.operands().subList(0, 1)));
        } else if (result.equals(from) && !passesOn && !old.op().projects()) {
            return remake(old, spot);
        }
        return Stream.of(old.withOp(
                switch (old.op()) {
                    case Op.ListOf(var element) -> new Op.ListOf(type(element));
                    case Op.Variant(var type, int tag) -> new Op.Variant(type(type), tag);
                    default -> old.op();
                }));
    }

    /** Makes a value of the new type, from an operand if one fits. */
    private Stream<Instruction> remake(Instruction old, Spot spot) {
        boolean boxed = to instanceof Type.Box;
        for (String operand : old.operands()) {
            Type type = type(spot.typeOf(operand));
            if (type.equals(to) || new Type.Box(type).equals(to)) {
                return Stream.of(
                        new Instruction(old.result(), type.equals(to) ? Op.Plain.LET : Op.Plain.BOX, List.of(operand)));
            }
        }
        String content = boxed ? old.result() + ".content" : old.result();
        return Stream.concat(
                ValueEdits.literals(boxed ? to.parts().getFirst() : to)
                        .limit(1)
                        .map(op -> new Instruction(content, op, List.of())),
                boxed ? Stream.of(new Instruction(old.result(), Op.Plain.BOX, List.of(content))) : Stream.of());
    }

    private List<Parameter> parameters(List<Parameter> parameters) {
        return Lists.map(parameters, each -> new Parameter(each.name(), type(each.type()), each.borrowed()));
    }

    private Type type(Type type) {
        return type.equals(from)
                ? to
                : switch (type) {
                    case Type.Simple _ -> type;
                    case Type.Box(var content) -> new Type.Box(type(content));
                    case Type.ListOf(var element) -> new Type.ListOf(type(element));
                    case Type.Tuple(var fields) -> new Type.Tuple(Lists.map(fields, this::type));
                    case Type.Variants(var payloads) -> new Type.Variants(Lists.map(payloads, this::type));
                    case Type.Fn(var parameters, var result) ->
                        new Type.Fn(Lists.map(parameters, this::type), type(result));
                };
    }
}
