package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.source.Node;
import java.util.List;
import java.util.stream.Stream;

/**
 * Events that change no memory, after which a thread is taken to do what it would have done without them.
 *
 * @param origin the node that the steps start from
 * @param same the origin, or the child of it that has read the last step's value at once
 */
record Detour(Node origin, List<Node> steps, Node same) {
    boolean isACycle() {
        return same.index == origin.index;
    }

    /** Whether it can be repeated while no other thread writes. */
    boolean isOnOneValue() {
        return steps.stream()
                .filter(step -> step.isRead)
                .allMatch(read -> !read.fails && read.value == steps.getFirst().value);
    }

    /** The same, by way of another detour into its first step or, for a cycle, of another round. */
    Detour after(Detour earlier) {
        return new Detour(
                origin,
                Stream.concat(earlier.steps.stream(), steps.stream().skip(isACycle() ? 0 : 1))
                        .toList(),
                same);
    }

    /** The events after one node, up to a later one. */
    static List<Node> between(Node earlier, Node later) {
        return List.of(later.latest(later.index - earlier.index));
    }
}
