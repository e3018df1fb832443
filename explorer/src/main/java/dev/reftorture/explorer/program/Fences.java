package dev.reftorture.explorer.program;

import java.util.Set;

/** Fences to run as if the code had them: an acquire after all that one line does, or a release before it. */
public record Fences(Set<SourceLine> acquireAfter, Set<SourceLine> releaseBefore) {
    public static final Fences NONE = new Fences(Set.of(), Set.of());

    public boolean isEmpty() {
        return acquireAfter.isEmpty() && releaseBefore.isEmpty();
    }
}
