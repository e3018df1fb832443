package dev.reftorture.soak.perceus;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Flow;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Gives up the references that are live at the end of a block and not at the start of the next. */
final class EdgeCleanUp {
    private final Flow flow;
    private final Emitter emitter;
    private final Rulebook rules;
    private final Map<String, List<List<String>>> stranded = new HashMap<>();
    private final Map<String, Block> blocks = new LinkedHashMap<>();
    private final Set<String> variables;

    EdgeCleanUp(Flow flow, Emitter emitter, List<BackwardScan.Scanned> scanned) {
        this.flow = flow;
        this.emitter = emitter;
        this.rules = emitter.rules();
        this.variables = new HashSet<>(emitter.types().keySet());
        for (BackwardScan.Scanned each : scanned) {
            blocks.put(each.block().label(), each.block());
            stranded.put(each.block().label(), each.stranded());
        }
    }

    /** The function's blocks, and then its trampolines. */
    List<Block> run() {
        flow.order().forEach(this::cleanWaysInto);
        return List.copyOf(blocks.values());
    }

    private void cleanWaysInto(Block target) {
        List<Flow.Way> ways = flow.waysInto(target.label());
        List<List<String>> gaps = Lists.map(
                ways, way -> requireNonNull(stranded.get(way.from().label())).get(way.index()));
        if (gaps.stream().allMatch(List::isEmpty)) {
            return;
        }
        if (Set.copyOf(gaps).size() == 1 || rules.is(Mutant.Broken.SHARED_CLEAN_UP)) {
            if (rules.fires(ways.size() == 1 ? Rule.EDGE_SINGLE : Rule.EDGE_IDENTICAL)) {
                change(target, block -> block.withBody(Lists.concat(emitter.decrement(gaps.getFirst()), block.body())));
            }
            return;
        }
        for (int index = 0; index < ways.size(); index++) {
            if (!gaps.get(index).isEmpty() && rules.fires(Rule.EDGE_TRAMPOLINE)) {
                split(ways.get(index), target, gaps.get(index));
            }
        }
    }

    /** The trampoline's parameters are new, because on a back edge the gap may hold the target's old ones. */
    private void split(Flow.Way way, Block target, List<String> gap) {
        List<Parameter> parameters = new ArrayList<>();
        for (Parameter parameter : target.parameters()) {
            parameters.add(Parameter.owned(fresh(parameter.name(), variables), parameter.type()));
            variables.add(parameters.getLast().name());
        }
        String label = fresh(target.label(), blocks.keySet());
        Exit onward = Exit.jump(new Edge(target.label(), forwarded(parameters)));
        blocks.put(label, new Block(label, List.copyOf(parameters), emitter.decrement(gap), onward));
        Edge diverted = new Edge(label, way.edge().arguments());
        change(
                way.from(),
                from -> from.withExit(
                        from.exit().withEdges(Lists.with(from.exit().edges(), way.index(), diverted))));
    }

    private List<String> forwarded(List<Parameter> parameters) {
        if (parameters.isEmpty() || !rules.fires(Rule.TRAMPOLINE_FORWARDING)) {
            return List.of();
        }
        List<Parameter> order = new ArrayList<>(parameters);
        if (rules.is(Mutant.Broken.FORWARDS_SWAPPED)) {
            for (int index = 1; index < order.size(); index++) {
                if (order.get(index).type().equals(order.get(index - 1).type())) {
                    Collections.swap(order, index, index - 1);
                }
            }
        }
        return Lists.map(order, Parameter::name);
    }

    private void change(Block original, UnaryOperator<Block> edit) {
        blocks.put(original.label(), edit.apply(requireNonNull(blocks.get(original.label()))));
    }

    private static String fresh(String stem, Set<String> taken) {
        int number = 1;
        while (taken.contains(stem + "_" + number)) {
            number++;
        }
        return stem + "_" + number;
    }
}
