package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.program.Bytes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** An integer type, or a pointer to one through this many stars. Whether it is atomic makes no difference. */
record Type(int bytes, boolean signed, int stars) {
    static final Type INT = new Type(4, true, 0);
    static final Type LONG = new Type(8, true, 0);

    private static final Set<String> QUALIFIERS = Set.of("const", "volatile", "_Atomic", "register", "static");
    private static final Map<String, Type> NAMES = names();

    private static Map<String, Type> names() {
        Map<String, Type> names = new HashMap<>();
        Map<String, Integer> sizes = Map.of(
                "char",
                1,
                "short",
                2,
                "int",
                4,
                "long",
                8,
                "llong",
                8,
                "int8_t",
                1,
                "int16_t",
                2,
                "int32_t",
                4,
                "int64_t",
                8,
                "intptr_t",
                8);
        sizes.forEach((name, bytes) -> {
            names.put(name, new Type(bytes, true, 0));
            if (name.endsWith("_t")) {
                names.put("u" + name, new Type(bytes, false, 0));
            }
            names.put("atomic_" + name, new Type(bytes, true, 0));
            names.put("atomic_u" + name, new Type(bytes, false, 0));
        });
        Stream.of("size_t", "atomic_size_t").forEach(name -> names.put(name, new Type(8, false, 0)));
        Stream.of("bool", "_Bool", "atomic_bool", "atomic_flag", "signed", "unsigned", "void")
                .forEach(name -> names.put(name, INT));
        return names;
    }

    static boolean startsAt(Token token) {
        return NAMES.containsKey(token.text()) || QUALIFIERS.contains(token.text());
    }

    /** Reads the words of a type, up to any stars. */
    static Type base(Tokens tokens) {
        if (!startsAt(tokens.peek())) {
            throw tokens.peek().kind() == Token.Kind.NAME
                    ? tokens.peek().unsupported("the type '" + tokens.peek().text() + "'")
                    : tokens.peek().unexpected("a type");
        }
        Type type = INT;
        boolean unsigned = false;
        while (startsAt(tokens.peek())) {
            Token word = tokens.next();
            unsigned |= word.is("unsigned");
            if (word.is("_Atomic") && tokens.accept("(")) {
                type = tokens.nested(() -> base(tokens).withStars(tokens));
                tokens.expect(")");
            } else if (!NAMES.getOrDefault(word.text(), INT).equals(INT)) {
                type = NAMES.getOrDefault(word.text(), INT);
            }
        }
        return unsigned ? new Type(type.bytes, false, type.stars) : type;
    }

    Type withStars(Tokens tokens) {
        int count = stars;
        while (tokens.peek().is("*") || QUALIFIERS.contains(tokens.peek().text())) {
            count += tokens.next().is("*") ? 1 : 0;
        }
        return new Type(bytes, signed, count);
    }

    Type pointee() {
        return new Type(bytes, signed, Math.max(0, stars - 1));
    }

    int size() {
        return stars > 0 ? Long.BYTES : bytes;
    }

    long convert(long value) {
        return signed ? Bytes.signed(value, size()) : Bytes.truncate(value, size());
    }
}
