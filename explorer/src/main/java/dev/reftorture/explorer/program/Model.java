package dev.reftorture.explorer.program;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The memory models that a program can be explored under. */
public enum Model {
    SC,
    TSO,
    RC11,
    ARMV8,
    JMM;

    /** The name that users see and type. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Finds a model by its name in any letter case. */
    public static Optional<Model> named(String name) {
        return Arrays.stream(values())
                .filter(model -> model.name().equalsIgnoreCase(name))
                .findFirst();
    }
}
