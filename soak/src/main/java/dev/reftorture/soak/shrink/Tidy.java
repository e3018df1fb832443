package dev.reftorture.soak.shrink;

import dev.reftorture.soak.ir.BadProgramException;
import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Flow;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Place;
import dev.reftorture.soak.ir.Verified;
import dev.reftorture.soak.ir.Verifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes an edited program well-formed again, so that an edit need not mind its consequences. */
final class Tidy {
    private Tidy() {}

    /** Removes what cannot be reached and each instruction that no longer has a type. Empty if that is not enough. */
    static Optional<Verified> repair(IrProgram edited) {
        IrProgram program = edited;
        while (true) {
            program = reachable(program);
            try {
                return Optional.of(Verifier.verify(program));
            } catch (BadProgramException bad) {
                Place place = bad.place();
                if (place.index() == Place.HEAD) {
                    return Optional.empty();
                }
                IrFunction function = program.function(place.function());
                Block block = function.block(place.block());
                if (place.index() == block.body().size()) {
                    return Optional.empty();
                }
                program = program.with(function.with(block.withBody(Lists.without(block.body(), place.index()))));
            }
        }
    }

    /** Removes the literals that nothing uses. */
    static IrProgram withoutUnused(IrProgram program) {
        return new IrProgram(Lists.map(program.functions(), function -> {
            Set<String> used = new HashSet<>();
            for (Block block : function.blocks()) {
                block.body().forEach(instruction -> used.addAll(instruction.operands()));
                used.addAll(block.exit().variables());
            }
            return function.withBlocks(Lists.map(
                    function.blocks(),
                    block -> block.withBody(block.body().stream()
                            .filter(each -> used.contains(each.result())
                                    || !each.operands().isEmpty()
                                    || each.op() instanceof Op.Call)
                            .toList())));
        }));
    }

    /** Keeps the functions that main leads to, main first. */
    private static IrProgram reachable(IrProgram program) {
        List<IrFunction> kept = new ArrayList<>();
        Set<String> seen = new HashSet<>(Set.of(IrProgram.MAIN));
        Deque<String> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            kept.add(straightened(program.function(waiting.removeFirst())));
            for (Block block : kept.getLast().blocks()) {
                Stream<String> invoked =
                        block.exit().kind() instanceof Exit.Invoke(var name) ? Stream.of(name) : Stream.of();
                Stream.concat(block.body().stream().flatMap(each -> each.op().functions().stream()), invoked)
                        .filter(seen::add)
                        .forEach(waiting::addLast);
            }
        }
        return new IrProgram(List.copyOf(kept));
    }

    /** Drops unreachable blocks, and joins each block that only one jump leads to onto the block of that jump. */
    private static IrFunction straightened(IrFunction function) {
        Flow flow = new Flow(function);
        for (Block block : flow.order()) {
            if (block.exit().kind() != Exit.Plain.JUMP) {
                continue;
            }
            Edge edge = block.exit().edges().getFirst();
            Block next = flow.block(edge.target());
            if (flow.waysInto(next.label()).size() == 1
                    && edge.arguments().size() == next.parameters().size()) {
                Map<String, String> bound = new HashMap<>();
                next.parameters()
                        .forEach(each -> bound.put(each.name(), edge.arguments().get(bound.size())));
                Block joined =
                        block.withBody(Lists.concat(block.body(), next.body())).withExit(next.exit());
                return straightened(Renaming.substitute(function.with(joined), bound));
            }
        }
        return function.withBlocks(flow.order());
    }
}
