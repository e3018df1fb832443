package dev.reftorture.soak.shrink;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.ir.Verified;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Edits of a function's control flow. */
final class FlowEdits {
    private FlowEdits() {}

    /** Leaves the function at the end of a block. */
    static Stream<IrProgram> cutShort(Verified code) {
        return Spot.all(code).flatMap(spot -> {
            Type result = spot.function().result();
            Stream<Exit> returns = result.equals(Type.Tuple.UNIT)
                    ? Stream.of(Exit.returning())
                    : spot.visible(spot.block().body().size(), result).stream()
                            .limit(2)
                            .map(Exit::returning);
            return Stream.concat(returns, spot.function().unwinds() ? Stream.of(Exit.raise()) : Stream.of())
                    .map(spot::with);
        });
    }

    /** Replaces a choice with one of its outcomes, or a switch with a branch on an integer. */
    static Stream<IrProgram> takeOneEdge(Verified code) {
        return Spot.all(code).flatMap(spot -> {
            Exit exit = spot.block().exit();
            Stream<IrProgram> jumps = exit.edges().stream().map(Exit::jump).map(spot::with);
            if (exit.kind() == Exit.Plain.BRANCH || exit.edges().size() < 2) {
                return jumps;
            }
            String condition = spot.block().label() + ".condition";
            Block branching = spot.block()
                    .withExit(Exit.branch(
                            condition, exit.edges().getFirst(), exit.edges().getLast()));
            return Stream.concat(
                    jumps,
                    ValueEdits.literals(Type.Simple.INT)
                            .map(op -> spot.with(branching.withBody(
                                    Lists.plus(branching.body(), new Instruction(condition, op, List.of()))))));
        });
    }

    /** Sends an edge past a block, to where that block leads. */
    static Stream<IrProgram> skipBlocks(Verified code) {
        return Spot.all(code)
                .flatMap(spot -> Spot.indices(spot.block().exit().edges()).flatMap(index -> {
                    Exit exit = spot.block().exit();
                    Block skipped =
                            spot.function().block(exit.edges().get(index).target());
                    return Stream.concat(skipped.exit().edges().stream(), exit.edges().stream())
                            .map(onward -> spot.with(exit.withEdges(Lists.with(exit.edges(), index, onward))));
                }));
    }

    /** Removes a block parameter. Its uses go too, or get one of its arguments. */
    static Stream<IrProgram> dropParameters(Verified code) {
        return Spot.all(code)
                .flatMap(spot -> Spot.indices(spot.block().parameters()).flatMap(index -> {
                    Block block = spot.block();
                    String name = block.parameters().get(index).name();
                    Set<String> arguments = new TreeSet<>(Set.of(name));
                    UnaryOperator<Edge> shorten = edge -> {
                        if (!edge.target().equals(block.label())
                                || edge.arguments().isEmpty()) {
                            return edge;
                        }
                        arguments.add(edge.arguments().get(index));
                        return new Edge(edge.target(), Lists.without(edge.arguments(), index));
                    };
                    IrFunction function =
                            spot.function().with(block.withParameters(Lists.without(block.parameters(), index)));
                    IrFunction shortened = function.withBlocks(Lists.map(
                            function.blocks(),
                            each -> each.withExit(
                                    each.exit().withEdges(Lists.map(each.exit().edges(), shorten)))));
                    return arguments.stream()
                            .map(argument ->
                                    code.program().with(Renaming.substitute(shortened, Map.of(name, argument))));
                }));
    }
}
