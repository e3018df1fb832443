package dev.reftorture.natives;

import dev.reftorture.runtime.Side;
import java.util.function.ToLongFunction;

/** The addresses of the destructors in {@code kit.c}. */
record KitFunctions(long destroyA, long destroyB, long cleanA, long cleanB) {
    static KitFunctions find(ToLongFunction<String> addressOf) {
        return new KitFunctions(
                addressOf.applyAsLong("kit_destroy_a"),
                addressOf.applyAsLong("kit_destroy_b"),
                addressOf.applyAsLong("kit_clean_a"),
                addressOf.applyAsLong("kit_clean_b"));
    }

    long destructor(Side side) {
        return side == Side.A ? destroyA : destroyB;
    }

    long elementDestructor(Side side) {
        return side == Side.A ? cleanA : cleanB;
    }
}
