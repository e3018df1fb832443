package dev.reftorture.harness.finding;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.reports.results.Skip;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an engine found in one cell. The judge decides what that is worth. */
public sealed interface Finding extends Serializable {
    default Tally tally() {
        return Tally.NONE;
    }

    /** Changes the cause of a failure. Any other finding stays as it is. */
    default Finding mapCause(UnaryOperator<Cause> change) {
        return this instanceof Failed(Tally tally, long caughtAfter, Cause cause)
                ? new Failed(tally, caughtAfter, change.apply(cause))
                : this;
    }

    /** Nothing failed. */
    record Passed(Tally tally, @Nullable String remark) implements Finding {
        public Passed(Tally tally) {
            this(tally, null);
        }
    }

    /** Something failed, after this many samples or executions. That is 0 if a crash took the count with it. */
    record Failed(Tally tally, long caughtAfter, Cause cause) implements Finding {}

    /** The code did something that the engine cannot follow. */
    record Unseen(Tally tally, String sentence, SourceLine place) implements Finding {
        public Unseen(Tally tally, String sentence) {
            this(tally, sentence, SourceLine.NONE);
        }
    }

    /** The engine hit a bound, or its JVM was lost through no fault of the code. The output is what either printed. */
    record Bounded(Tally tally, String sentence, List<String> output) implements Finding {
        public Bounded(Tally tally, String sentence) {
            this(tally, sentence, List.of());
        }
    }

    /** The cell never started. */
    record NotRun(Skip why, String sentence) implements Finding {}

    /** A control that need not fail turned out to have nothing to break. The results leave it out. */
    record NotApplicable() implements Finding {}
}
