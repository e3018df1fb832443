package dev.reftorture.soak.perceus;

import dev.reftorture.runtime.Hyphenated;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The pass with one rule wrong. */
public sealed interface Mutant extends Serializable {
    Rule rule();

    String id();

    String description();

    static List<Mutant> all() {
        return Stream.<Mutant>concat(Arrays.stream(Rule.values()).map(Dropped::new), Arrays.stream(Broken.values()))
                .toList();
    }

    /** The rule never fires. */
    record Dropped(Rule rule) implements Mutant {
        @Override
        public String id() {
            return "no-" + rule.id();
        }

        @Override
        public String description() {
            return "The pass lacks this rule: " + rule.sentence();
        }
    }

    /** The rule fires, but as a careless reader would have written it. */
    enum Broken implements Mutant, Hyphenated {
        ONE_FOR_ANY_REPEAT(
                Rule.REPEATED_ARGUMENT, "A repeated argument gets one more reference, however often it repeats."),
        GUARDED_BORROW(Rule.BORROWING_USE, "A borrowing use stands between an increment and a decrement."),
        CAPTURE_ESCAPES(Rule.CAPTURE_EXCEPTION, "A closure borrows its capture although it is stored or returned."),
        CAPTURE_FOR_OWNED(Rule.CAPTURE_EXCEPTION, "A closure borrows its capture for a parameter that is owned."),
        CAPTURE_DROPPED(Rule.CAPTURE_EXCEPTION, "Dropping a closure decrements the capture that it only borrowed."),
        SHARED_CLEAN_UP(Rule.EDGE_TRAMPOLINE, "Edges that strand different values share the first one's clean-up."),
        FORWARDS_SWAPPED(Rule.TRAMPOLINE_FORWARDING, "A trampoline swaps parameters of the same type."),
        SHALLOW_FIELDS(Rule.AGGREGATE_FIELDS, "A tuple counts only if one of its own fields is a pointer."),
        FIRST_VARIANT_ONLY(Rule.INLINE_ENUM, "An enum counts only if its first variant does.");

        private final Rule rule;
        private final String description;

        Broken(Rule rule, String description) {
            this.rule = rule;
            this.description = description;
        }

        @Override
        public Rule rule() {
            return rule;
        }

        @Override
        public String id() {
            return Hyphenated.super.id();
        }

        @Override
        public String description() {
            return description;
        }
    }
}
