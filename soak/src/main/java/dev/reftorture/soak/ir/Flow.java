package dev.reftorture.soak.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A function's control flow: its reachable blocks, who leads to them, and who dominates them. */
public final class Flow {
    /** Edge number {@code index} of a block. */
    public record Way(Block from, int index) {
        public Edge edge() {
            return from.exit().edges().get(index);
        }
    }

    private final Map<String, Block> blocks = new HashMap<>();
    private final Map<String, List<Way>> waysIn = new HashMap<>();
    private final List<Block> order = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final int[] dominators;

    /** Every edge must name a block of the function. */
    public Flow(IrFunction function) {
        function.blocks().forEach(block -> blocks.put(block.label(), block));
        waysIn.put(function.entry().label(), new ArrayList<>());
        visit(function.entry());
        Collections.reverse(order);
        order.forEach(block -> positions.put(block.label(), positions.size()));
        dominators = new int[order.size()];
        findDominators();
    }

    /** The reachable blocks in reverse postorder, in which a definition comes before its uses. */
    public List<Block> order() {
        return order;
    }

    public Block block(String label) {
        return requireNonNull(blocks.get(label));
    }

    public List<Way> waysInto(String label) {
        return waysIn.getOrDefault(label, List.of());
    }

    public boolean reaches(String label) {
        return positions.containsKey(label);
    }

    /** Whether every path to the second block goes through the first, or they are the same. */
    public boolean dominates(String first, String second) {
        int wanted = position(first);
        int at = position(second);
        while (at > wanted) {
            at = dominators[at];
        }
        return at == wanted;
    }

    private int position(String label) {
        return requireNonNull(positions.get(label));
    }

    private void visit(Block block) {
        List<Edge> edges = block.exit().edges();
        for (int index = edges.size() - 1; index >= 0; index--) {
            String target = edges.get(index).target();
            boolean isNew = !waysIn.containsKey(target);
            waysIn.computeIfAbsent(target, _ -> new ArrayList<>()).add(new Way(block, index));
            if (isNew) {
                visit(block(target));
            }
        }
        order.add(block);
    }

    /** Each block's immediate dominator is the nearest common one of its predecessors, to a fixed point. */
    private void findDominators() {
        Arrays.fill(dominators, 1, dominators.length, -1);
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int at = 1; at < dominators.length; at++) {
                int common = -1;
                for (Way way : waysInto(order.get(at).label())) {
                    int from = position(way.from().label());
                    if (dominators[from] >= 0) {
                        common = common < 0 ? from : nearestCommon(common, from);
                    }
                }
                changed |= dominators[at] != common;
                dominators[at] = common;
            }
        }
    }

    private int nearestCommon(int first, int second) {
        while (first != second) {
            if (first > second) {
                first = dominators[first];
            } else {
                second = dominators[second];
            }
        }
        return first;
    }
}
