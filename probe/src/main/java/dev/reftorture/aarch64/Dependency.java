package dev.reftorture.aarch64;

import dev.reftorture.explorer.program.Reads;

/**
 * The reads that a value comes from.
 *
 * @param computed those that it was computed from
 * @param picked those that only chose between two values, as in {@code CSEL}. Arm orders a later write after these, and
 *     no later read
 */
record Dependency(Reads computed, Reads picked) {
    static final Dependency NONE = new Dependency(Reads.NONE, Reads.NONE);

    static Dependency on(Reads reads) {
        return new Dependency(reads, Reads.NONE);
    }

    boolean isNone() {
        return computed.isEmpty() && picked.isEmpty();
    }

    Dependency and(Dependency other) {
        if (other.isNone()) {
            return this;
        }
        return isNone() ? other : new Dependency(computed.and(other.computed), picked.and(other.picked));
    }

    Dependency asPick() {
        return computed.isEmpty() ? this : new Dependency(Reads.NONE, all());
    }

    Reads all() {
        return computed.and(picked);
    }
}
