package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.finding.Cause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps an engine's whole report where a command has no output folder. */
public final class TemporaryReport {
    private TemporaryReport() {}

    /** Null if the failure has no such report, or there is no room for it. */
    public static @Nullable Path of(Cause cause) {
        try {
            return cause.wholeReport().isEmpty()
                    ? null
                    : Files.writeString(
                            Files.createTempFile("reftorture-", ".txt"),
                            cause.wholeReport().get());
        } catch (IOException noRoom) {
            return null;
        }
    }
}
