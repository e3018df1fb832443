package dev.reftorture.cache;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;

/** Gives the libraries and C sources that travel in the jar as files, which a loader or a compiler needs. */
public final class NativeFiles {
    private static final String ROOT = "/dev/reftorture/";

    private NativeFiles() {}

    /** Takes a name such as {@code libori.so}. */
    public static Path library(String name) {
        return unpack("lib/", List.of(name)).resolve(name);
    }

    /** Returns a folder that holds these files of {@code src/main/c} under their own relative paths. */
    public static Path sources(List<String> paths) {
        return unpack("c/", paths);
    }

    /** Takes a path such as {@code c/ori/ori.h}. */
    public static byte[] read(String resource) {
        try (InputStream stream = NativeFiles.class.getResourceAsStream(ROOT + resource)) {
            if (stream == null) {
                throw new IllegalStateException("This build lacks " + resource + ". Run make build.");
            }
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + resource, e);
        }
    }

    /** A writable folder of this user's that runs share. Write into it by renaming. */
    public static Path cacheFolder() {
        String configured = System.getenv("XDG_CACHE_HOME");
        Path base = configured == null || configured.isEmpty()
                ? Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".cache")
                : Path.of(configured);
        try {
            if (base.isAbsolute()) {
                Path folder = Files.createDirectories(base.resolve("reftorture"));
                if (Files.isWritable(folder)) {
                    return folder;
                }
            }
            return privateTemporaryFolder();
        } catch (IOException homeIsReadOnly) {
            return privateTemporaryFolder();
        }
    }

    private static Path privateTemporaryFolder() {
        var ownerOnly = PosixFilePermissions.fromString("rwx------");
        try {
            // A container's user often has a number and no name, and then user.name is the same for all.
            UserPrincipal user = Files.getOwner(Path.of("/proc/self"));
            Path folder = Path.of(System.getProperty("java.io.tmpdir"), "reftorture-" + user.getName());
            try {
                return Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
            } catch (FileAlreadyExistsException existing) {
                // Libraries are loaded from here, so a folder that someone else made will not do.
                if (Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user)) {
                    return folder;
                }
                throw existing;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("No folder for a cache. Set XDG_CACHE_HOME to a writable one.", e);
        }
    }

    private static Path unpack(String prefix, List<String> paths) {
        List<byte[]> contents = paths.stream().map(path -> read(prefix + path)).toList();
        CRC32 checksum = new CRC32();
        contents.forEach(checksum::update);
        String version = HexFormat.of().toHexDigits((int) checksum.getValue());
        Path folder = cacheFolder().resolve("unpacked").resolve(version);
        for (int index = 0; index < paths.size(); index++) {
            writeUnlessSame(folder.resolve(paths.get(index)), contents.get(index));
        }
        return folder;
    }

    private static void writeUnlessSame(Path file, byte[] content) {
        try {
            if (Files.exists(file) && Arrays.equals(Files.readAllBytes(file), content)) {
                return;
            }
            Path draft = Files.createTempFile(Files.createDirectories(file.resolveSibling("")), "draft", null);
            try {
                Files.write(draft, content);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
