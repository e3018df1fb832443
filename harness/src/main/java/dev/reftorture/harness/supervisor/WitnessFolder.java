package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.io.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Saves each failure under an output folder. */
public final class WitnessFolder implements Witnesses {
    private final Path out;
    private final List<String> replayOptions;
    private final Set<String> takenByBugs = new HashSet<>();

    /** The options go at the end of each replay command. */
    public WitnessFolder(Path out, List<String> replayOptions) {
        this.out = out;
        this.replayOptions = replayOptions;
    }

    @Override
    public synchronized @Nullable SavedWitness save(CellId cell, Cause cause, @Nullable Jvm jvm, boolean isNewBug) {
        if (cause.origin() == null || cause.schedule() == null) {
            return null;
        }
        String base = (String.join(
                                ".",
                                cause.scenario(),
                                cell.code(),
                                cell.engine().id())
                        + (jvm == null ? "" : "." + jvm.name()))
                .replaceAll("[^\\w.+-]", ".");
        // One scenario can be the simplest for two bugs.
        String name = base;
        for (int copy = 2; isNewBug && !takenByBugs.add(name); copy++) {
            name = base + "." + copy;
        }
        Path file = Path.of(OutputFolder.WITNESSES, name + ".json");
        Path report = out.resolve(OutputFolder.WITNESSES).resolve(name + OutputFolder.REPORT_ENDING);
        try {
            WitnessFile.write(
                    out.resolve(file),
                    new Witness(
                            cause.scenario(),
                            cell.engine().id(),
                            cause.origin(),
                            cause.schedule(),
                            jvm == null ? null : new Witness.Jvm(jvm.name(), jvm.seed())));
            if (cause.wholeReport().isPresent()) {
                AtomicFile.write(report, cause.wholeReport().get());
            }
            return SavedWitness.at(out, file, replayOptions)
                    .withReport(cause.wholeReport().isPresent() ? report : null);
        } catch (IOException e) {
            return new SavedWitness(null, null, null, "cannot write to " + out + ": " + Causes.of(e) + ".");
        }
    }
}
