package dev.reftorture.explorer.source;

import dev.reftorture.explorer.result.Limit;
import org.jspecify.annotations.Nullable;

/** Ends a search early. */
public final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Limit limit;

    public Abandoned(@Nullable Limit limit) {
        super(null, null, false, false);
        this.limit = limit;
    }

    /** The bound that was hit, or null if the layout became obsolete and the search must start again. */
    public @Nullable Limit limit() {
        return limit;
    }
}
