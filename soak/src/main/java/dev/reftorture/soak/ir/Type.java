package dev.reftorture.soak.ir;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The type of a value. Its string is its text form. */
public sealed interface Type {
    /** The types without parts. */
    enum Simple implements Type {
        INT,
        /** A fat pointer: a length, then the data. */
        TEXT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A pointer to one value on the heap. */
    record Box(Type content) implements Type {
        @Override
        public String toString() {
            return "box<" + content + ">";
        }
    }

    /** Data, length, capacity and the size of an element. */
    record ListOf(Type element) implements Type {
        @Override
        public String toString() {
            return "list<" + element + ">";
        }
    }

    /** Its fields side by side. */
    record Tuple(List<Type> fields) implements Type {
        public static final Type UNIT = new Tuple(List.of());

        @Override
        public String toString() {
            return join(fields, ", ", "(", ")");
        }
    }

    /** A tag, then room for the widest payload. */
    record Variants(List<Type> payloads) implements Type {
        @Override
        public String toString() {
            return join(payloads, " | ", "enum<", ">");
        }
    }

    /** A function, then an environment that is null where nothing is captured. */
    record Fn(List<Type> parameters, Type result) implements Type {
        @Override
        public String toString() {
            return join(parameters, ", ", "fn(", ") -> ") + result;
        }
    }

    default int words() {
        return switch (this) {
            case Simple.INT -> 1;
            case Simple.TEXT -> 2;
            case Box _ -> 1;
            case Fn _ -> 2;
            case ListOf _ -> 4;
            case Tuple(var fields) -> wordsOf(fields);
            case Variants(var payloads) ->
                1 + payloads.stream().mapToInt(Type::words).max().orElse(0);
        };
    }

    static int wordsOf(List<Type> types) {
        int words = 0;
        for (Type type : types) {
            words += type.words();
        }
        return words;
    }

    /** Whether a value of this type can hold a reference. */
    default boolean isCounted() {
        return switch (this) {
            case Tuple _, Variants _ -> parts().stream().anyMatch(Type::isCounted);
            default -> this != Simple.INT;
        };
    }

    default List<Type> parts() {
        return switch (this) {
            case Simple _ -> List.of();
            case Box(var content) -> List.of(content);
            case ListOf(var element) -> List.of(element);
            case Tuple(var fields) -> fields;
            case Variants(var payloads) -> payloads;
            case Fn(var parameters, var result) -> Lists.plus(parameters, result);
        };
    }

    private static String join(List<Type> types, String between, String before, String after) {
        return types.stream().map(Type::toString).collect(Collectors.joining(between, before, after));
    }
}
