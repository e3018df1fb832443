package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** The one source of chance. {@link Random}'s sequence is specified, so a seed means the same on every JVM. */
final class Dice {
    private final Random random;

    Dice(long seed, long number) {
        // Neighbouring seeds would give Random alike first values.
        long mixed = (seed * 0x9E3779B97F4A7C15L + number + 1) * 0xD1342543DE82EF95L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD1342543DE82EF95L;
        this.random = new Random(mixed ^ (mixed >>> 29));
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** Both ends are included. */
    int between(int least, int most) {
        return least + below(most - least + 1);
    }

    boolean percent(int chance) {
        return below(100) < chance;
    }

    <T> T of(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** Leans to the end of the list. */
    <T> T recent(List<T> choices) {
        return choices.get(Math.max(below(choices.size()), below(choices.size())));
    }

    <T> List<T> several(int least, int most, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = between(least, most); left > 0; left--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    Type type(int depth) {
        Supplier<Type> part = () -> type(depth - 1);
        return switch (below(depth == 0 ? 3 : 10)) {
            case 0 -> Type.Simple.INT;
            case 1, 2 -> Type.Simple.TEXT;
            case 3 -> new Type.Box(part.get());
            case 4, 5, 6 -> new Type.ListOf(part.get());
            case 7 -> new Type.Tuple(several(1, 2, part));
            case 8 -> new Type.Variants(several(2, 3, part));
            default -> new Type.Fn(several(0, 1, part), part.get());
        };
    }
}
