package dev.reftorture.harness.cell;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One scenario on one variant of a subject, under one engine. A null variant is the default one. */
public record CellId(
        String scenario, String subject, @Nullable String variant, Engine engine) implements Serializable {
    /** The one scenario of code that has its own {@code main}. */
    public static final String PROGRAM = "program/main";

    /** The subject, with its variant if it has one. */
    public String code() {
        return variant == null ? subject : subject + " " + variant;
    }
}
