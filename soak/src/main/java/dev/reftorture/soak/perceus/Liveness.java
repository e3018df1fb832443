package dev.reftorture.soak.perceus;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Flow;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** The owners that are live on entry to each block, its own parameters apart. */
final class Liveness {
    private final Map<String, Set<String>> liveIn = new HashMap<>();

    Liveness(Flow flow, Ownership ownership, Rulebook rules) {
        for (Block block : flow.order()) {
            Set<String> used = new TreeSet<>();
            Consumer<String> use = variable -> used.addAll(ownership.ownersBehind(variable));
            block.body().forEach(instruction -> instruction.operands().forEach(use));
            block.exit().operands().forEach(use);
            // An argument for a view is no use: the view's own uses keep its roots alive.
            block.exit().edges().forEach(edge -> ownership.consumedBy(edge).forEach(use));
            block.definitions().forEach(used::remove);
            liveIn.put(block.label(), used);
        }
        propagate(flow, (from, to) -> !flow.dominates(to, from));
        if (rules.holds(Rule.LOOP_LIVENESS) && propagate(flow, (_, _) -> true)) {
            rules.fires(Rule.LOOP_LIVENESS);
        }
    }

    Set<String> into(String label) {
        return requireNonNull(liveIn.get(label));
    }

    Set<String> outOf(Block block) {
        Set<String> live = new TreeSet<>();
        block.exit().edges().forEach(edge -> live.addAll(into(edge.target())));
        return live;
    }

    /** Carries liveness backwards over the chosen edges to a fixed point. Says whether anything changed. */
    private boolean propagate(Flow flow, BiPredicate<String, String> follows) {
        boolean changedAtAll = false;
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Block block : flow.order().reversed()) {
                Set<String> live = new HashSet<>();
                block.exit().edges().stream()
                        .filter(edge -> follows.test(block.label(), edge.target()))
                        .forEach(edge -> live.addAll(into(edge.target())));
                block.definitions().forEach(live::remove);
                changed |= into(block.label()).addAll(live);
            }
            changedAtAll |= changed;
        }
        return changedAtAll;
    }
}
