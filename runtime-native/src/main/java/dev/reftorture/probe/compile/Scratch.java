package dev.reftorture.probe.compile;

import dev.reftorture.natives.NativeFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A folder to build in, from which a finished result moves into the cache in one step. */
final class Scratch implements AutoCloseable {
    /** Far longer than any build. A process's number would say nothing in a cache that containers share. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    private final Path cache;
    private final Path folder;

    /** Writes a result into an empty folder. */
    interface Build {
        void into(Path folder) throws IOException;
    }

    Scratch() throws IOException {
        this(NativeFiles.cacheFolder());
    }

    Scratch(Path cacheFolder) throws IOException {
        cache = Files.createDirectories(cacheFolder.resolve("built"));
        Path scratches = Files.createDirectories(cacheFolder.resolve("scratch"));
        removeAbandoned(scratches);
        folder = Files.createTempDirectory(scratches, null);
    }

    Path folder() {
        return folder;
    }

    /** Returns the cache's folder for these inputs, which is built unless some run has done so before. */
    Path cached(List<String> inputs, Build build) throws IOException {
        Path entry = cache.resolve(digest(inputs));
        if (Files.isDirectory(entry)) {
            return entry;
        }
        Path draft = Files.createDirectory(folder.resolve("result"));
        build.into(draft);
        try {
            Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another run may have finished the same build first.
            if (!Files.isDirectory(entry)) {
                throw e;
            }
        }
        return entry;
    }

    @Override
    public void close() throws IOException {
        remove(folder);
    }

    /** A fork that is killed while it compiles leaves its folder behind. */
    private static void removeAbandoned(Path scratches) {
        try (Stream<Path> folders = Files.list(scratches)) {
            for (Path other : folders.toList()) {
                if (Files.getLastModifiedTime(other)
                        .toInstant()
                        .isBefore(Instant.now().minus(ABANDONED_AFTER))) {
                    remove(other);
                }
            }
        } catch (IOException | UncheckedIOException anotherRunWasFaster) {
            // The next build sweeps what is left.
        }
    }

    /** Follows no link. */
    static void remove(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    private static String digest(List<String> inputs) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (String input : inputs) {
                digest.update(input.getBytes(StandardCharsets.UTF_8));
                digest.update((byte) 0);
            }
            return HexFormat.of().formatHex(digest.digest(), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256.", e);
        }
    }
}
