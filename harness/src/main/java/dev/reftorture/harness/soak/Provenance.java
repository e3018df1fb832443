package dev.reftorture.harness.soak;

import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Perceus;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.text.Printer;
import java.io.Serializable;
import java.nio.file.Path;

/**
 * Where a failing program came from.
 *
 * @param sentence says so to a reader
 */
record Provenance(long seed, long number, String sentence) implements Serializable {
    static Provenance of(long seed, long number) {
        return new Provenance(seed, number, "Shrunk from program " + number + " of seed " + seed + ".");
    }

    static Provenance ofUnshrunk(long seed, long number) {
        return new Provenance(seed, number, "Program " + number + " of seed " + seed + ", not shrunk.");
    }

    static Provenance of(Path file) {
        return new Provenance(0, 0, "Read from " + file + ".");
    }

    Origin.Soaked origin(SoakCell cell, Sample sample) {
        return new Origin.Soaked(
                cell.target().subject().id(), cell.variant(), seed, number, Printer.print(sample.program()));
    }

    /** Adds to a failure the program as it ran, with the counts that the cell's pass gave it. */
    Finding describe(Finding finding, SoakCell cell, Sample sample) {
        return finding.mapCause(cause -> {
            String counted = Printer.print(Perceus.place(sample.code(), new Rulebook(cell.mutant())));
            return cause.showing(new Evidence.Listing(counted.lines().toList()))
                    .inContext(sentence)
                    .from(origin(cell, sample));
        });
    }
}
