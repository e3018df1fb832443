package dev.reftorture.harness.soak;

import dev.reftorture.reports.results.Failure;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import java.nio.file.Path;
import java.util.List;

/** Runs programs as one cell does. */
interface Checker {
    /** How one program went. */
    sealed interface Result {}

    /** The samples are runs on hardware, and executions under the explorer. */
    record Clean(long samples) implements Result {}

    /** The evidence can be saved. */
    record Failed(long samples, String sentence, Evidence evidence) implements Result {}

    /** The program has more executions than are worth waiting for. It counts for nothing. */
    record TooLarge(String sentence) implements Result {}

    /** The engine cannot be trusted with this code. */
    record Blind(String sentence) implements Result {}

    /** A failure that is ready to be shown. */
    interface Evidence {
        /** Writes the witness under an output folder. */
        Failure save(Provenance provenance, Path out);

        String text(Provenance provenance, List<String> trailer);
    }

    /** How hard to look at one program. */
    enum Care {
        SOAK,
        SHRINK,
        REPLAY
    }

    Result check(Sample sample, Rulebook rules, Care care);
}
