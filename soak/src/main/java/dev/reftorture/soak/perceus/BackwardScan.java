package dev.reftorture.soak.perceus;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Flow;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Parameter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Places the counting operations within each block of a function, from its exit back to its parameters. */
record BackwardScan(
        IrProgram program, IrFunction function, Flow flow, Ownership ownership, Liveness liveness, Emitter emitter) {
    /**
     * A block with its own operations in place.
     *
     * @param stranded for each edge, the references that are left over on it
     */
    record Scanned(Block block, List<List<String>> stranded) {}

    Scanned scan(Block block) {
        Exit exit = block.exit();
        Set<String> liveOut = liveness.outOf(block);
        List<Balance.Onward> ways = Lists.map(
                exit.edges(), edge -> new Balance.Onward(ownership.consumedBy(edge), liveness.into(edge.target())));
        Balance balance = new Balance(ownership, Uses.of(exit, program), ways, liveOut);
        Rule borrowedDerived = exit.kind() == Exit.Plain.RETURN ? Rule.BORROWED_RETURN : Rule.BORROWED_DERIVED;
        Deque<List<Instruction>> body = new ArrayDeque<>();
        body.addFirst(balance.before(emitter, Rule.EXIT_USE, borrowedDerived));

        Set<String> live = new HashSet<>(balance.owners());
        Captures captures = new Captures(program, ownership, rules());
        for (int index = block.body().size() - 1; index >= 0; index--) {
            body.addFirst(surround(captures.lend(block, index, liveOut), live, captures));
        }
        body.addFirst(deadParameters(block, live));

        List<List<String>> stranded = IntStream.range(0, ways.size())
                .mapToObj(edge -> strandedOn(exit, edge, balance, ways.get(edge)))
                .toList();
        return new Scanned(block.withBody(body.stream().flatMap(List::stream).toList()), stranded);
    }

    /** Gives the instruction with its operations, and turns what is live after it into what is live before. */
    private List<Instruction> surround(Instruction instruction, Set<String> live, Captures captures) {
        boolean dead = ownership.owns(instruction.result()) && !live.remove(instruction.result());
        Balance.Onward next = new Balance.Onward(List.of(), live);
        Balance balance =
                new Balance(ownership, Uses.of(instruction, program, ownership, rules()), List.of(next), Set.of());
        List<String> guarded = rules().is(Mutant.Broken.GUARDED_BORROW)
                ? balance.owners().stream().filter(balance::lends).toList()
                : List.of();

        List<Instruction> code = new ArrayList<>(balance.before(emitter, Rule.CONSUMING_USE, Rule.BORROWED_DERIVED));
        guarded.forEach(owner -> code.addAll(emitter.increment(owner, 1)));
        code.add(captures.emitted(instruction));
        code.addAll(emitter.decrement(guarded));
        if (dead && rules().fires(Rule.DEAD_DEFINITION)) {
            code.addAll(emitter.decrement(instruction.result()));
        }
        for (String owner : balance.stranded(next)) {
            if (rules().fires(Rule.BORROWING_USE)) {
                code.addAll(emitter.decrement(owner));
            }
        }
        live.addAll(balance.owners());
        return code;
    }

    private List<Instruction> deadParameters(Block block, Set<String> live) {
        List<Flow.Way> ways = flow.waysInto(block.label());
        boolean takesResult = ways.stream().anyMatch(way -> way.from().exit().passesResult(way.index()));
        Rule ofBlock = takesResult ? Rule.DEAD_INVOKE_RESULT : Rule.DEAD_BLOCK_PARAMETER;
        List<String> dead = new ArrayList<>();
        for (Parameter parameter : ways.isEmpty() ? function.parameters() : block.parameters()) {
            String name = parameter.name();
            if (ownership.owns(name)
                    && !live.contains(name)
                    && rules().fires(ways.isEmpty() ? Rule.DEAD_PARAMETER : ofBlock)) {
                dead.add(name);
            }
        }
        return emitter.decrement(dead);
    }

    private List<String> strandedOn(Exit exit, int edge, Balance balance, Balance.Onward way) {
        Rule afterInvoke = exit.passesResult(edge) ? Rule.INVOKE_RETURN : Rule.INVOKE_UNWIND;
        return balance.stranded(way).stream()
                .filter(owner ->
                        !(exit.kind() instanceof Exit.Invoke && balance.lends(owner)) || rules().fires(afterInvoke))
                .toList();
    }

    private Rulebook rules() {
        return emitter.rules();
    }
}
