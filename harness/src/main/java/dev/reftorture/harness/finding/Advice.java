package dev.reftorture.harness.finding;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.result.Verdict;
import java.io.Serializable;
import java.util.List;

/**
 * Where a bug can show, and what cures it. All of it comes from running the code again.
 *
 *
 * @param fix empty if no stronger orders cure it
 * @param jitMayReorder whether Java allows it, whatever the processors do
 */
public record Advice(Verdict onX86, OnArm onArm, List<Change> fix, Effect effect, boolean jitMayReorder)
        implements Serializable {
    /** An edit of one line, such as {@code relaxed -> acquire}. The remark is a sentence, or empty. */
    public record Change(SourceLine line, String edit, String remark) implements Serializable {
        public Change(SourceLine line, String edit) {
            this(line, edit, "");
        }

        public String text() {
            return line.place() + "  " + edit;
        }
    }

    public enum OnArm {
        NOT_RUN,
        PASSES,
        FAILS,
        FAILS_WITH_LDAPR,
        /** No fix can be applied to machine code, so the code's other bugs may be why it fails. */
        FAILS_AT_ALL,
        /** Machine code has no uninitialised values, and keeps the frames of inlined functions. */
        CANNOT_TELL,
        INCONCLUSIVE;

        public static OnArm of(Exploration found) {
            return found.has(Remark.Kind.NEEDS_LDAPR) ? FAILS_WITH_LDAPR : of(found.verdict());
        }

        public static OnArm of(Verdict verdict) {
            return switch (verdict) {
                case PASS -> PASSES;
                case FAIL -> FAILS;
                case INCONCLUSIVE -> INCONCLUSIVE;
            };
        }
    }

    /** What the scenarios do once the fix is made. */
    public enum Effect {
        ALL_PASS,
        ALL_PASS_WITH_OTHER_FIXES,
        OTHERS_REMAIN
    }

    public static Advice withoutFix(Verdict onX86, OnArm onArm) {
        return new Advice(onX86, onArm, List.of(), Effect.OTHERS_REMAIN, false);
    }
}
