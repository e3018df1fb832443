package dev.reftorture.harness.cli;

import dev.reftorture.cache.NativeFiles;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where results go when the user names no folder. */
final class DefaultFolder {
    private static final Path HERE = Path.of("reftorture-out");

    private DefaultFolder() {}

    /** Falls back on the cache, so that a command works in a read-only folder too. */
    static Path forResults() {
        boolean writable =
                Files.isWritable(Files.exists(HERE) ? HERE : Path.of("").toAbsolutePath());
        return writable ? HERE : NativeFiles.cacheFolder().resolve(HERE);
    }
}
