package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.source.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Explores one of the executions that differ only in which of several alike threads did what. Two of them are <em>tied</em> while their events
 * have had the same sources, and neither has written to shared memory. Of tied threads the lower has each event first: a read takes the earliest
 * of the sources that are there for any of them, and a write the earliest place.
 *
 * <p>Why nothing is lost: take any execution, and build it in the search's order. Tied threads can be swapped without changing what is built so
 * far, so at each event the lowest can be given the part that this rule asks for. That renames the execution to exactly one that is explored.
 * {@link Groups} checks that the threads are alike. The idea is that of SPORE (Kokologiannakis, Marmanis and Vafeiadis, PLDI 2024).
 */
public final class Symmetry {
    private final Scope scope;
    private final Graph graph;
    private final Assumptions assumptions;

    /** For each actor, the lower ones of its group, a bit for each. */
    private final int[] below;

    /** For the end of a member's path, that of the same path in each member's tree. */
    private final Map<Node, Node[]> twins = new HashMap<>();

    private List<Group> groups = List.of();

    Symmetry(Scope scope, Assumptions assumptions) {
        this.scope = scope;
        this.assumptions = assumptions;
        graph = scope.graph();
        below = new int[graph.actors];
    }

    void startPass() {
        groups = assumptions.groups;
        Arrays.fill(below, 0);
        for (Group group : groups) {
            int lower = 0;
            for (Group.Member member : group.members()) {
                below[member.actor()] = lower;
                lower |= 1 << member.actor();
            }
        }
    }

    /** The lowest actor that is like this one. */
    public int firstLike(int actor) {
        return below[actor] == 0 ? actor : Integer.numberOfTrailingZeros(below[actor]);
    }

    /** Whether a tied thread has yet to have the event that the actor would have next. */
    public boolean holdsBack(int actor) {
        for (int peers = below[actor] == 0 ? 0 : tiedWith(actor); peers != 0; peers &= peers - 1) {
            if (graph.length(Integer.numberOfTrailingZeros(peers)) <= graph.length(actor)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the newest access keeps to the rule. A read has passed over the writes before the stamp {@code since}. */
    public boolean admits(Event access, int since) {
        access.passedOver = since;
        for (int peers = access.tied & below[access.thread]; peers != 0; peers &= peers - 1) {
            int order = compare(graph.event(Integer.numberOfTrailingZeros(peers), access.index), access);
            if (order > 0) {
                return false;
            }
            access.tied &= order == 0 ? -1 : ~Integer.lowestOneBit(peers);
        }
        return true;
    }

    /** Negative if they are in the right order, and 0 if they stay tied. */
    private int compare(Event first, Event second) {
        if (!first.sameLocation(second)) {
            return 0;
        } else if (first.source == null || second.source == null) {
            return first.node.fails || second.node.fails
                    ? Boolean.compare(first.node.fails, second.node.fails)
                    : first.blind && second.blind ? 0 : Integer.compare(first.rank, second.rank);
        }
        Event one = first.blind ? graph.startOfRun(first.source) : first.source;
        Event other = second.blind ? graph.startOfRun(second.source) : second.source;
        if (one.rank == other.rank) {
            return Boolean.compare(first.node.fails, second.node.fails);
        }
        return other.stamp < first.stamp && (other.stamp < first.passedOver || other.rank < one.rank) ? 1 : -1;
    }

    /**
     * Gives the actors of a complete execution each other's paths, in every way that may end differently, and tells how many executions each way stands for.
     */
    public void forEachMirrored(LongConsumer action) {
        mirror(0, 1, action);
    }

    private void mirror(int number, long executions, LongConsumer action) {
        if (number == groups.size()) {
            action.accept(executions);
            return;
        }
        Group group = groups.get(number);
        Node[] tips = group.members().stream()
                .map(member -> graph.tip(member.actor()))
                .toArray(Node[]::new);
        List<Part> parts = new ArrayList<>();
        long orders = executions;
        for (int index = 0; index < tips.length; index++) {
            Node[] ends = twinsOf(group, index, tips[index]);
            if (ends == null) {
                giveUp(group);
                return;
            }
            Part part = parts.stream()
                    .filter(known -> known.endsAs(ends))
                    .findFirst()
                    .orElseGet(() -> {
                        parts.add(new Part(ends));
                        return parts.getLast();
                    });
            // Swapping threads that are tied to the end gives the same execution.
            orders = orders
                    * ++part.left
                    / (1 + Integer.bitCount(tiedWith(group.members().get(index).actor())));
        }
        long each = orders;
        assign(group, 0, parts, () -> mirror(number + 1, each, action));
        for (int index = 0; index < tips.length; index++) {
            graph.plant(group.members().get(index).actor(), tips[index]);
        }
    }

    /** The paths that leave the same results, whichever member takes them. */
    private static final class Part {
        final Node[] ends;
        int left;

        Part(Node[] ends) {
            this.ends = ends;
        }

        boolean endsAs(Node[] others) {
            return IntStream.range(0, ends.length)
                    .allMatch(index -> Objects.equals(ends[index].knownNext(), others[index].knownNext()));
        }
    }

    private void assign(Group group, int index, List<Part> parts, Runnable action) {
        if (index == group.members().size()) {
            action.run();
            return;
        }
        for (Part part : parts) {
            if (part.left > 0) {
                part.left--;
                graph.plant(group.members().get(index).actor(), part.ends[index]);
                assign(group, index + 1, parts, action);
                part.left++;
            }
        }
    }

    private Node @Nullable [] twinsOf(Group group, int index, Node end) {
        Node[] ends = twins.get(end);
        if (ends == null) {
            List<Node> found = group.members().stream()
                    .flatMap(to -> Stream.ofNullable(
                            new Mirror(scope.trees(), group.members().get(index), to).twinOf(end)))
                    .toList();
            if (found.size() < group.members().size()) {
                return null;
            }
            ends = found.toArray(Node[]::new);
            twins.put(end, ends);
        }
        return ends;
    }

    void giveUp(Group group) {
        synchronized (assumptions) {
            assumptions.groups = assumptions.groups.stream()
                    .filter(other -> !other.equals(group))
                    .toList();
        }
        assumptions.refute();
    }

    private int tiedWith(int actor) {
        Event latest = graph.latest(actor);
        return below[actor] & (latest == null ? -1 : latest.tied);
    }
}
