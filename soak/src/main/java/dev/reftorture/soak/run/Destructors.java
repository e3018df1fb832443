package dev.reftorture.soak.run;

import java.util.function.ToLongFunction;

/** The functions of {@code soak.c}, as a runtime names them. */
public record Destructors(long dropObject, long dropElement, long retainElement) {
    public static Destructors inC(ToLongFunction<String> addressOf) {
        return new Destructors(
                addressOf.applyAsLong("soak_drop_object"),
                addressOf.applyAsLong("soak_drop_element"),
                addressOf.applyAsLong("soak_retain_element"));
    }
}
