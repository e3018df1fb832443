package dev.reftorture.soak.shrink;

import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.ir.Verified;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Edits of single instructions. */
final class ValueEdits {
    private ValueEdits() {}

    /** What used the result goes too. */
    static Stream<IrProgram> remove(Verified code) {
        return Spot.eachInstruction(code, (spot, index) -> Stream.of(spot.with(index, List.of())));
    }

    /** Lets an earlier variable stand for a result. */
    static Stream<IrProgram> substitute(Verified code) {
        return Spot.eachInstruction(code, (spot, index) -> {
            String result = spot.instruction(index).result();
            IrFunction without =
                    spot.with(index, List.of()).function(spot.function().name());
            return result.isEmpty()
                    ? Stream.of()
                    : spot.visible(index, spot.typeOf(result)).stream()
                            .map(earlier -> code.program().with(Renaming.substitute(without, Map.of(result, earlier))));
        });
    }

    /** Makes a result in the plainest way that its type allows, or from one operand fewer. */
    static Stream<IrProgram> simplify(Verified code) {
        return Spot.eachInstruction(code, (spot, index) -> {
            Instruction old = spot.instruction(index);
            if (old.result().isEmpty()) {
                return Stream.of();
            }
            Stream<Instruction> plain =
                    literals(spot.typeOf(old.result())).map(op -> new Instruction(old.result(), op, List.of()));
            Stream<Instruction> shorter = old.op() == Op.Plain.TUPLE || old.op() instanceof Op.ListOf
                    ? Spot.indices(old.operands())
                            .map(operand -> old.withOperands(Lists.without(old.operands(), operand)))
                    : Stream.of();
            Stream<Instruction> shown = old.operands().stream()
                    .map(operand -> new Instruction(old.result(), Op.Plain.SHOW, List.of(operand)));
            return Stream.of(plain, shorter, shown)
                    .flatMap(each -> each)
                    .map(simpler -> spot.with(index, List.of(simpler)));
        });
    }

    /** Moves one use to another variable of its type. */
    static Stream<IrProgram> redirect(Verified code) {
        Stream<IrProgram> inBodies = Spot.eachInstruction(code, (spot, index) -> {
            Instruction old = spot.instruction(index);
            return others(spot, index, old.operands())
                    .map(operands -> spot.with(index, List.of(old.withOperands(operands))));
        });
        Stream<IrProgram> inExits = Spot.all(code).flatMap(spot -> {
            Exit exit = spot.block().exit();
            int end = spot.block().body().size();
            Stream<Exit> inEdges = Spot.indices(exit.edges()).flatMap(index -> {
                Edge edge = exit.edges().get(index);
                return others(spot, end, edge.arguments())
                        .map(arguments ->
                                exit.withEdges(Lists.with(exit.edges(), index, new Edge(edge.target(), arguments))));
            });
            return Stream.concat(others(spot, end, exit.operands()).map(exit::withOperands), inEdges)
                    .map(spot::with);
        });
        return Stream.concat(inBodies, inExits);
    }

    /** The ways to make a value of this type from nothing. */
    static Stream<Op> literals(Type type) {
        return switch (type) {
            case Type.Simple.INT -> Stream.of(new Op.Const(0), new Op.Const(1));
            case Type.Simple.TEXT -> Stream.of(new Op.Text(0, false), new Op.Text(1, false));
            case Type.ListOf(var element) -> Stream.of(new Op.ListOf(element));
            default -> type.equals(Type.Tuple.UNIT) ? Stream.of(Op.Plain.TUPLE) : Stream.of();
        };
    }

    private static Stream<List<String>> others(Spot spot, int index, List<String> operands) {
        return Spot.indices(operands)
                .flatMap(position -> spot.visible(index, spot.typeOf(operands.get(position))).stream()
                        .filter(other -> !other.equals(operands.get(position)))
                        .map(other -> Lists.with(operands, position, other)));
    }
}
