package dev.reftorture.harness.replay;

import dev.reftorture.harness.project.SafeFlags;
import dev.reftorture.harness.text.ShellWords;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sources that a witness names. A witness is data, so it keeps only {@link SafeFlags}. */
final class WitnessedSources {
    private final @Nullable String compileCommands;
    private final List<String> files;
    private final List<String> flags;
    private final List<String> refused;

    /**
     * Paths count from the folder of the check or, if the files are no longer there, from this one.
     *
     * @param typedFlags the user's own, which stand in place of the witness's unless there are none
     */
    WitnessedSources(Origin.Checked origin, List<String> typedFlags, @Nullable String typedCommands) {
        Path recorded = Path.of(origin.folder()).toAbsolutePath();
        boolean stillThere = origin.files().stream().allMatch(file -> Files.exists(recorded.resolve(file)));
        Path folder = stillThere && !recorded.equals(Path.of("").toAbsolutePath()) ? recorded : Path.of("");
        files = origin.files().stream()
                .map(file -> SafeFlags.resolve(folder, file))
                .toList();
        SafeFlags sorted = new SafeFlags(origin.flags(), folder, new AdapterSources(files, List.of()).isRust());
        flags = typedFlags.isEmpty() ? sorted.kept() : typedFlags;
        refused = typedFlags.isEmpty() ? sorted.refused() : List.of();
        compileCommands = typedCommands != null || origin.compileCommands() == null
                ? typedCommands
                : SafeFlags.resolve(folder, origin.compileCommands());
    }

    AdapterSources accepted() {
        return new AdapterSources(files, flags, compileCommands, List.of());
    }

    /** Whether the code is built otherwise than when it failed, so that a pass would show nothing. */
    boolean lacksFlags() {
        return !refused.isEmpty();
    }

    String announcement() {
        String text = Printable.line("Compiling and running " + ShellWords.join(files)
                + (flags.isEmpty() ? "" : " with " + ShellWords.join(flags)));
        if (lacksFlags()) {
            text += "\n" + Printable.line("Leaving out " + ShellWords.join(refused) + ", which a witness may not set.");
        }
        return text + "\n\n";
    }
}
