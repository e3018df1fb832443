package dev.reftorture.probe.cpu;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Whether the code can go on to read what a register holds now. It follows both ways of each branch, into calls and out through the running ones. */
public final class Liveness {
    private static final int MOST_INSTRUCTIONS = 200;

    /** What one instruction does, as far as that register goes. */
    public sealed interface Step {
        enum Final implements Step {
            /** Or nothing is known of it. */
            READS,
            OVERWRITES
        }

        record GoesOn(long next, long orElse) implements Step {
            public static GoesOn at(long next) {
                return new GoesOn(next, next);
            }
        }

        record Calls(long function, long returnTo) implements Step {}

        record Returns() implements Step {}
    }

    private record Place(long pc, List<Long> returns) {}

    private Liveness() {}

    /**
     * From this instruction on.
     *
     * @param returns where the running calls return to, the innermost first
     * @param isTheResult whether the register is the one in which the outermost of them returns its result
     */
    public static boolean isDead(long pc, List<Long> returns, boolean isTheResult, LongFunction<Step> code) {
        Set<Place> seen = new HashSet<>();
        Deque<Place> pending = new ArrayDeque<>(List.of(new Place(pc, returns)));
        while (!pending.isEmpty()) {
            Place place = pending.pop();
            if (!seen.add(place)) {
                continue;
            }
            List<Long> outer = place.returns;
            switch (seen.size() > MOST_INSTRUCTIONS ? Step.Final.READS : code.apply(place.pc)) {
                case Step.Final end
                when end == Step.Final.READS -> {
                    return false;
                }
                case Step.Final _ -> {}
                case Step.GoesOn(long next, long orElse) ->
                    pending.addAll(List.of(new Place(next, outer), new Place(orElse, outer)));
                case Step.Calls(long function, long returnTo) ->
                    pending.add(new Place(
                            function,
                            Stream.concat(Stream.of(returnTo), outer.stream()).toList()));
                case Step.Returns _
                when !outer.isEmpty() -> pending.add(new Place(outer.getFirst(), outer.subList(1, outer.size())));
                case Step.Returns _ -> {
                    if (isTheResult) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
