package dev.reftorture.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/** How large a file of some kind may be. Every reader gets its bytes through one. */
public record SizeLimit(int bytes, String inWords) {
    private static final int PIECE = 1 << 16;

    public static SizeLimit mebibytes(int count) {
        return new SizeLimit(count << 20, count + " MiB");
    }

    public static SizeLimit megabytes(int count) {
        return new SizeLimit(count * 1_000_000, count + " MB");
    }

    /** Throws a {@link BadInputException} for a file that is too large or cannot be read. */
    public byte[] read(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file, "a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            long size = Files.size(file);
            require(file.toString(), size);
            // A pipe or a device has no size, so the limit holds while reading too.
            byte[] content = size == 0 ? in.readNBytes(bytes + 1) : inOneArray(in, (int) size);
            require(file.toString(), content.length);
            return content;
        } catch (NoSuchFileException _) {
            throw new BadInputException(file, "no such file");
        } catch (AccessDeniedException _) {
            throw new BadInputException(file, "permission denied");
        } catch (IOException e) {
            String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
            throw new BadInputException(file, "cannot be read: " + reason);
        }
    }

    public void require(String place, long size) {
        if (size > bytes) {
            throw new BadInputException(place, "larger than the limit of " + inWords);
        }
    }

    /** The library's methods hold a large file twice, in pieces or in a native buffer. */
    private static byte[] inOneArray(InputStream in, int size) throws IOException {
        byte[] content = new byte[size];
        for (int filled = 0; filled < size; ) {
            int count = in.read(content, filled, Math.min(PIECE, size - filled));
            if (count < 0) {
                return Arrays.copyOf(content, filled);
            }
            filled += count;
        }
        return content;
    }
}
