package dev.reftorture.soak.oracle;

import java.util.List;

/** A value as the programmer sees it. */
public sealed interface Value {
    /** An integer. */
    record Int(long number) implements Value {
        @Override
        public String toString() {
            return Long.toString(number);
        }
    }

    /** A string. */
    record Text(String digits) implements Value {
        @Override
        public String toString() {
            return '"' + digits + '"';
        }
    }

    /** A box, a tuple or a list. */
    record Group(List<Value> parts) implements Value {
        @Override
        public String toString() {
            return parts.toString();
        }
    }

    /** An enum. */
    record Tagged(int tag, Value payload) implements Value {
        @Override
        public String toString() {
            return "#" + tag + " " + payload;
        }
    }

    /** A function with its captures. */
    record Closure(String function, List<Value> captures) implements Value {
        @Override
        public String toString() {
            return function + captures;
        }
    }

    /** How many values this is made of, itself included. */
    default int weight() {
        return switch (this) {
            case Int _, Text _ -> 1;
            case Group(var parts) -> weightOf(parts);
            case Tagged(var _, var payload) -> 1 + payload.weight();
            case Closure(var _, var captures) -> weightOf(captures);
        };
    }

    private static int weightOf(List<Value> parts) {
        int weight = 1;
        for (Value part : parts) {
            weight += part.weight();
        }
        return weight;
    }
}
