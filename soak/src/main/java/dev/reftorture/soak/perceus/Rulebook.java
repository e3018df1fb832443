package dev.reftorture.soak.perceus;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules in force, and how often each has fired. */
public final class Rulebook {
    private final @Nullable Mutant mutant;
    private final Map<Rule, Long> firings = new EnumMap<>(Rule.class);

    /** With no mutant, every rule is in force. */
    public Rulebook(@Nullable Mutant mutant) {
        this.mutant = mutant;
    }

    public Map<Rule, Long> firings() {
        Map<Rule, Long> counts = new EnumMap<>(Rule.class);
        for (Rule rule : Rule.values()) {
            counts.put(rule, firings.getOrDefault(rule, 0L));
        }
        return counts;
    }

    /** Asked where a rule applies. Counts it, and says whether to follow it. */
    boolean fires(Rule rule) {
        firings.merge(rule, 1L, Long::sum);
        return holds(rule);
    }

    boolean holds(Rule rule) {
        return !(mutant instanceof Mutant.Dropped && mutant.rule() == rule);
    }

    boolean is(Mutant.Broken broken) {
        return mutant == broken;
    }
}
