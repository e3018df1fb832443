package dev.reftorture.runtime;

import java.util.function.ToLongFunction;

/**
 * The words that stand for the test kit's functions, each of which exists in {@code kit.c} and in the twin.
 *
 * @param retainSlot an {@code inc_fn} for elements that are references to objects
 * @param releaseSlot its {@code dec_fn}, which destroys with {@code destroyA}
 * @param destroyLink a {@code drop_fn} that tallies its run as A, and releases the link that the first word refers to
 */
public record KitFunctions(
        long destroyA, long destroyB, long cleanA, long cleanB, long retainSlot, long releaseSlot, long destroyLink) {

    public static KitFunctions find(ToLongFunction<String> addressOf) {
        return new KitFunctions(
                addressOf.applyAsLong("kit_destroy_a"),
                addressOf.applyAsLong("kit_destroy_b"),
                addressOf.applyAsLong("kit_clean_a"),
                addressOf.applyAsLong("kit_clean_b"),
                addressOf.applyAsLong("kit_retain_slot"),
                addressOf.applyAsLong("kit_release_slot"),
                addressOf.applyAsLong("kit_destroy_link"));
    }
}
