package dev.reftorture.soak.run;

import dev.reftorture.runtime.Hyphenated;
import java.io.Serializable;

/** What was wrong with one run of a program. */
public record Problem(Kind kind, String sentence) implements Serializable {
    /** Which check failed. */
    public enum Kind implements Hyphenated {
        USE_AFTER_FREE,
        DESTROYED_TWICE,
        FATAL_ERROR,
        CRASH,
        LEAK,
        WRONG_RESULT,
        INVALID_CODE,
        EXTRA_OPERATIONS;
    }

    /** Ends a run that it would be unsafe to go on with. */
    public static final class Found extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final Problem problem;

        Found(Kind kind, String sentence) {
            super(sentence, null, false, false);
            this.problem = new Problem(kind, sentence);
        }

        public Problem problem() {
            return problem;
        }
    }
}
