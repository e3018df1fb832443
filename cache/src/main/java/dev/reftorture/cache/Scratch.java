package dev.reftorture.cache;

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
import java.util.zip.CRC32C;

/** A folder to build in, from which a finished result moves into the cache in one step. */
public final class Scratch implements AutoCloseable {
    /** Far longer than any build. A process's number would say nothing in a cache that containers share. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    private static final String CHECKSUMS = "checksums.txt";

    private final Path cache;
    private final Path folder;

    /** Writes a result into an empty folder. */
    public interface Build {
        void into(Path folder) throws IOException;
    }

    public Scratch() throws IOException {
        this(NativeFiles.cacheFolder());
    }

    Scratch(Path cacheFolder) throws IOException {
        cache = Files.createDirectories(cacheFolder.resolve("built"));
        Path scratches = Files.createDirectories(cacheFolder.resolve("scratch"));
        removeAbandoned(scratches);
        folder = Files.createTempDirectory(scratches, null);
    }

    public Path folder() {
        return folder;
    }

    /** Returns the cache's folder for these inputs, which is built unless an earlier build is there and whole. */
    public Path cached(List<String> inputs, Build build) throws IOException {
        Path entry = cache.resolve(digest(inputs));
        if (isWhole(entry)) {
            return entry;
        }
        Path draft =
                Files.createDirectory(Files.createTempDirectory(folder, "draft").resolve("result"));
        build.into(draft);
        Files.writeString(draft.resolve(CHECKSUMS), checksumsOf(draft));
        if (!moved(draft, entry) && !isWhole(entry)) {
            // The damaged one leaves with this folder.
            moved(entry, draft.resolveSibling("damaged"));
            if (!moved(draft, entry) && !isWhole(entry)) {
                throw new IOException("Cannot replace " + entry);
            }
        }
        return entry;
    }

    /** Another run may have taken the place, or the file, first. */
    private static boolean moved(Path from, Path to) {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException taken) {
            return false;
        }
    }

    private static boolean isWhole(Path entry) {
        try {
            return Files.readString(entry.resolve(CHECKSUMS)).equals(checksumsOf(entry));
        } catch (IOException | UncheckedIOException missingOrUnreadable) {
            return false;
        }
    }

    private static String checksumsOf(Path result) throws IOException {
        StringBuilder lines = new StringBuilder();
        try (Stream<Path> files = Files.list(result)) {
            for (Path file :
                    files.filter(file -> !file.endsWith(CHECKSUMS)).sorted().toList()) {
                CRC32C checksum = new CRC32C();
                checksum.update(Files.readAllBytes(file));
                lines.append(Long.toHexString(checksum.getValue()) + " " + file.getFileName() + "\n");
            }
        }
        return lines.toString() + "end\n";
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
    public static void remove(Path folder) throws IOException {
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
