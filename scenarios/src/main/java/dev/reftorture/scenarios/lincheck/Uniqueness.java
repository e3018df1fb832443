package dev.reftorture.scenarios.lincheck;

import org.jspecify.annotations.Nullable;

/**
 * An answer of {@code is_unique}. Lincheck compares results with {@code equals}, so this is where a false negative is
 * tolerated: a sole owner in the model matches either answer, and a shared object matches only "false".
 */
public record Uniqueness(boolean unique, boolean fromModel) {
    static Uniqueness answered(boolean unique) {
        return new Uniqueness(unique, false);
    }

    static Uniqueness inModel(boolean unique) {
        return new Uniqueness(unique, true);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Uniqueness that)) {
            return false;
        }
        Uniqueness model = fromModel ? this : that;
        return unique == that.unique || (fromModel != that.fromModel && model.unique);
    }

    /** Constant, because answers that differ can be equal. */
    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return String.valueOf(unique);
    }
}
