package dev.reftorture.soak.perceus;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Flow;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Which variables of a function own a reference, and which are views. A view is a borrowed parameter, a projection,
 * or an alias or block parameter that only ever takes views. It owns nothing, and keeps alive the owners that it looks
 * into: its roots. A view with no roots is derived from a borrowed parameter.
 */
final class Ownership {
    private final IrFunction function;
    private final Flow flow;
    private final Rulebook rules;
    private final Set<String> counted = new HashSet<>();
    private final Map<String, String> homes = new HashMap<>();
    private final Set<String> owningParameters = new HashSet<>();
    private final Map<String, Set<String>> views = new HashMap<>();

    /** The rule by which each view last got roots. */
    private final Map<String, Rule> reasons = new HashMap<>();

    Ownership(IrFunction function, Map<String, Type> types, Flow flow, Rulebook rules) {
        this.function = function;
        this.flow = flow;
        this.rules = rules;
        types.keySet().stream()
                .filter(name -> requireNonNull(types.get(name)).isCounted())
                .forEach(counted::add);
        function.parameters()
                .forEach(each -> homes.put(each.name(), function.entry().label()));
        function.blocks().forEach(block -> block.definitions().forEach(name -> homes.put(name, block.label())));
        // Every block parameter starts as a view, and those that cannot be one become owners until none is left.
        do {
            findViews();
        } while (findOwningParameters());
        reasons.values().forEach(rules::fires);
    }

    boolean isCounted(String variable) {
        return counted.contains(variable);
    }

    boolean isView(String variable) {
        return views.containsKey(variable);
    }

    boolean owns(String variable) {
        return isCounted(variable) && !isView(variable);
    }

    boolean isBorrowedDerived(String variable) {
        return isView(variable) && ownersBehind(variable).isEmpty();
    }

    /** The owners that must be alive for the variable to be used. */
    Set<String> ownersBehind(String variable) {
        return views.getOrDefault(variable, isCounted(variable) ? Set.of(variable) : Set.of());
    }

    /** The arguments of an edge that go to parameters which own them. */
    List<String> consumedBy(Edge edge) {
        List<Parameter> parameters = flow.block(edge.target()).parameters();
        return IntStream.range(0, edge.arguments().size())
                .filter(index -> owns(parameters.get(index).name()))
                .mapToObj(edge.arguments()::get)
                .toList();
    }

    private void findViews() {
        views.clear();
        reasons.clear();
        for (Parameter parameter : function.parameters()) {
            if (parameter.borrowed() && isCounted(parameter.name())) {
                reasons.put(parameter.name(), Rule.BORROWED_PARAMETER);
                if (rules.holds(Rule.BORROWED_PARAMETER)) {
                    views.put(parameter.name(), Set.of());
                }
            }
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Block block : flow.order()) {
                changed |= findViewsIn(block);
            }
        }
    }

    private boolean findViewsIn(Block block) {
        boolean changed = false;
        for (int index = 0; index < block.parameters().size(); index++) {
            String name = block.parameters().get(index).name();
            if (!owningParameters.contains(name)) {
                List<String> sources =
                        argumentsFor(block, index).stream().filter(this::isView).toList();
                changed |= lookInto(name, sources, Rule.PROJECTION_BLOCK_PARAMETER);
            }
        }
        for (Instruction instruction : block.body()) {
            if (instruction.op().projects()) {
                changed |= lookInto(instruction.result(), instruction.operands(), Rule.PROJECTION_SOURCE);
            } else if (instruction.op() == Op.Plain.LET
                    && isView(instruction.operands().getFirst())) {
                changed |= lookInto(instruction.result(), instruction.operands(), Rule.PROJECTION_ALIAS);
            }
        }
        return changed;
    }

    private boolean lookInto(String view, List<String> sources, Rule rule) {
        if (!isCounted(view)) {
            return false;
        }
        Set<String> roots = new TreeSet<>();
        sources.forEach(source -> roots.addAll(ownersBehind(source)));
        if (!roots.isEmpty()) {
            reasons.put(view, rule);
        }
        if (!rules.holds(rule)) {
            roots.clear();
        }
        return !roots.equals(views.put(view, roots));
    }

    private boolean findOwningParameters() {
        boolean found = false;
        for (Block block : flow.order()) {
            for (int index = 0; index < block.parameters().size(); index++) {
                String name = block.parameters().get(index).name();
                if (isView(name) && !canBeView(block, index)) {
                    owningParameters.add(name);
                    found = true;
                }
            }
        }
        return found;
    }

    /** A root can be kept alive only if it exists on every way in, and if entering does not redefine it. */
    private boolean canBeView(Block block, int index) {
        List<String> arguments = argumentsFor(block, index);
        return arguments.size() == flow.waysInto(block.label()).size()
                && arguments.stream().allMatch(this::isView)
                && ownersBehind(block.parameters().get(index).name()).stream()
                        .map(root -> requireNonNull(homes.get(root)))
                        .allMatch(home -> !home.equals(block.label()) && flow.dominates(home, block.label()));
    }

    /** An invoke's result is no variable, and is left out. */
    private List<String> argumentsFor(Block block, int index) {
        return flow.waysInto(block.label()).stream()
                .filter(way -> !way.from().exit().passesResult(way.index()))
                .map(way -> way.edge().arguments().get(index))
                .toList();
    }
}
