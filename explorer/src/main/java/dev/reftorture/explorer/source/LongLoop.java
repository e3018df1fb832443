package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The place that a thread has passed most often. */
public record LongLoop(String place, int rounds) {
    /** Fewer rounds are not what makes a search large. */
    private static final int FEWEST_ROUNDS = 4;

    public static Optional<LongLoop> endingAt(Node tip) {
        record Step(Site site, Class<?> kind, int size) {}
        Map<Step, Integer> passes = new LinkedHashMap<>();
        for (Node node : tip.latest(tip.index + 1)) {
            // A library's plain accesses all have the place of its caller.
            if (!node.action.site.isIncidental() || node.order != MemoryOrder.PLAIN) {
                passes.merge(
                        new Step(node.action.site, node.action.operation.getClass(), Integer.bitCount(node.bytes)),
                        1,
                        Integer::sum);
            }
        }
        return passes.entrySet().stream()
                .filter(step -> step.getValue() >= FEWEST_ROUNDS)
                .max(Map.Entry.comparingByValue())
                .map(step -> new LongLoop(step.getKey().site().source().place(), step.getValue()))
                .filter(loop -> !loop.place.isEmpty());
    }

    /** With {@code cutShort} the loop would have gone on. */
    public String advice(boolean cutShort) {
        return "A loop passes " + place + " " + rounds + " times" + (cutShort ? " or more" : "")
                + ". Make it two rounds: the search tries every order, so more add little.";
    }
}
