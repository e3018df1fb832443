package dev.reftorture.harness.soak;

import dev.reftorture.harness.witness.Origin;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Perceus;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.text.Printer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a failing program came from.
 *
 * @param sentence says so to a reader
 */
record Provenance(long seed, long number, String sentence) {
    static Provenance of(long seed, long number) {
        return new Provenance(seed, number, "Shrunk from program " + number + " of seed " + seed + ".");
    }

    static Provenance ofUnshrunk(long seed, long number) {
        return new Provenance(seed, number, "Program " + number + " of seed " + seed + ", not shrunk.");
    }

    static Provenance of(Path file) {
        return new Provenance(0, 0, "Read from " + file + ".");
    }

    Origin origin(SoakCell cell, Sample sample) {
        return new Origin.Soaked(
                cell.lane().subject().id(), cell.variant(), seed, number, Printer.print(sample.program()));
    }

    /** The program as it ran, with the counts that the cell's pass gave it. */
    List<String> listing(SoakCell cell, Sample sample) {
        String counted = Printer.print(Perceus.place(sample.code(), new Rulebook(cell.mutant())));
        return Stream.concat(counted.lines(), Stream.of("", sentence)).toList();
    }
}
