package dev.reftorture.explorer.result;

/** What a search has to say beside its verdict. */
public record Remark(Kind kind, String sentence) {
    public enum Kind {
        /** The model allows more outcomes than are listed. */
        OUTCOMES_LEFT_OUT,
        /** The pass needs a rule that C++20 has dropped. */
        OLD_RELEASE_SEQUENCE,
        /** A thread that nobody joins may never end. */
        STUCK_AT_EXIT,
        /** Some rounds of a loop that waits were not tried. */
        LONG_SPIN,
        SAMPLED_RETRIES,
        /** It fails where acquire loads are {@code LDAPR}, and not where they are {@code LDAR}. */
        NEEDS_LDAPR
    }
}
