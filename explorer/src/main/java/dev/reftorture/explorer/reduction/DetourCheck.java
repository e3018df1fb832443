package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Trees;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Runs a thread through its detours, to see that it then does what the search saw it do without them. That finds a loop which counts its
 * rounds, or remembers a value. Every detour is tried, every path, and every number of rounds up to the number of values. So is each
 * detour with each path, unless those pairs are very many.
 */
final class DetourCheck {
    private static final int FEWEST_ROUNDS = 12;

    /** For one node. */
    private static final int MOST_PAIRS = 512;

    private final Trees trees;
    private final int actor;
    private final Map<Node, List<Detour>> into = new LinkedHashMap<>();
    private final Set<Node> bindingLoads = new HashSet<>();
    private final Set<Site> failing = new HashSet<>();

    private int rounds = FEWEST_ROUNDS;
    private boolean sampled;

    DetourCheck(Trees trees, int actor) {
        this.trees = trees;
        this.actor = actor;
    }

    void add(Detour detour, boolean fromABindingLoad, int values) {
        rounds = Math.max(rounds, values);
        into.computeIfAbsent(detour.same(), _ -> new ArrayList<>()).add(detour);
        if (fromABindingLoad) {
            bindingLoads.add(detour.steps().getFirst());
        }
    }

    /** Whether some detour was not tried with some path. */
    boolean wasSampled() {
        return sampled;
    }

    /** Those of the reads at which the detours start. */
    Set<Site> sitesThatFail() {
        Map<Node, List<Node>> leavesBelow = new LinkedHashMap<>();
        for (Node leaf : trees.reachedLeaves(actor)) {
            List<Node> stops = new ArrayList<>();
            for (Node node = leaf; node != null; node = node.previous) {
                if (into.containsKey(node)) {
                    stops.addFirst(node);
                    leavesBelow.computeIfAbsent(node, _ -> new ArrayList<>()).add(leaf);
                }
            }
            if (stops.size() > 1) {
                run(stops.stream().map(stop -> detoursInto(stop).getFirst()).toList(), leaf);
            }
            requireNoAddressFromALoad(leaf);
        }
        leavesBelow.forEach(this::run);
        return failing;
    }

    private void run(Node same, List<Node> leaves) {
        List<Detour> detours = new ArrayList<>(detoursInto(same));
        detours.stream()
                .collect(Collectors.toMap(Detour::isACycle, detour -> detour, (first, _) -> first, TreeMap::new))
                .values()
                .forEach(detour -> detours.addAll(repeated(detour)));
        int stride = (long) detours.size() * leaves.size() <= MOST_PAIRS ? 1 : Math.min(detours.size(), leaves.size());
        sampled |= stride > 1;
        for (int detour = 0; detour < detours.size(); detour++) {
            for (int leaf = detour % stride; leaf < leaves.size(); leaf += stride) {
                run(List.of(detours.get(detour)), leaves.get(leaf));
            }
        }
    }

    private List<Detour> repeated(Detour once) {
        List<Detour> all = new ArrayList<>();
        for (Detour longest = once; all.size() + 1 < rounds; all.add(longest)) {
            Optional<Detour> earlier = once.isACycle()
                    ? Optional.of(once)
                    : detoursInto(longest.steps().getFirst()).stream()
                            .filter(other -> !other.isACycle())
                            .findFirst();
            if (earlier.isEmpty()) {
                break;
            }
            longest = longest.after(earlier.get());
        }
        // A loop that stays on one value is not followed through each number of rounds without this reduction either.
        return once.isOnOneValue() && once.isACycle() ? List.of(all.getFirst(), all.getLast()) : all;
    }

    /** The detours lead into nodes on the way to the leaf, in that order. */
    private void run(List<Detour> detours, Node leaf) {
        List<Site> sites = detours.stream()
                .map(detour -> detour.steps().getFirst().action.site)
                .toList();
        if (failing.containsAll(sites)) {
            return;
        }
        List<Node> script = new ArrayList<>(List.of(leaf.latest(leaf.index + 1)));
        for (Detour detour : detours.reversed()) {
            script.subList(detour.origin().index + 1, detour.same().index + 1).clear();
            script.addAll(detour.origin().index + 1, detour.steps());
        }
        if (!trees.follows(actor, script, leaf.knownNext())) {
            failing.addAll(sites);
        }
    }

    /** On ARM a read through the loaded value is ordered after the load's source, which is now the update's. */
    private void requireNoAddressFromALoad(Node leaf) {
        BigInteger addresses = BigInteger.ZERO;
        for (Node node = leaf; node.index >= 0; node = node.previous()) {
            if (bindingLoads.contains(node)
                    && addresses.testBit(node.index)
                    && !Objects.requireNonNull(node.knownNext()).order.acquires()) {
                failing.add(node.action.site);
            }
            addresses = node.isRead
                    ? addresses.or(node.action.dependencies.address().bits())
                    : addresses;
        }
    }

    private List<Detour> detoursInto(Node node) {
        return into.getOrDefault(node, List.of());
    }
}
