package dev.reftorture.reports.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a second command out of a folder. The kernel ends the lock with its process, so none is ever stale. */
final class FolderLock implements Closeable {
    private static final String NAME = ".reftorture.lock";

    /** Closing any channel to a file ends all of a process's locks on it, so a held one is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private @Nullable FileChannel channel;

    FolderLock(Path folder) throws IOException {
        file = folder.toRealPath().resolve(NAME);
        if (!HELD.add(file)) {
            throw inUse();
        }
        if (isAnothers()) {
            HELD.remove(file);
            throw inUse();
        }
    }

    @Override
    public void close() throws IOException {
        try (FileChannel locked = channel) {
            if (locked != null) {
                Files.deleteIfExists(file);
            }
        } finally {
            HELD.remove(file);
        }
    }

    /** Takes the lock if it is free. Where there can be none, as on a full disk, the writes that follow will tell. */
    private boolean isAnothers() {
        try {
            try {
                Files.createFile(file);
            } catch (FileAlreadyExistsException heldOrLeftByAKill) {
                return !lock();
            }
            return !lock();
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    private boolean lock() throws IOException {
        FileChannel opened = null;
        try {
            Object before = identity();
            opened = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            // A holder deletes the file as it leaves, and a lock on a deleted file keeps nobody out.
            if (opened.tryLock() != null && Objects.equals(before, identity())) {
                channel = opened;
            }
            return channel != null;
        } catch (NoSuchFileException holderIsLeaving) {
            return false;
        } finally {
            if (opened != null && channel == null) {
                opened.close();
            }
        }
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    private static IOException inUse() {
        return new IOException("another reftorture is writing there");
    }
}
