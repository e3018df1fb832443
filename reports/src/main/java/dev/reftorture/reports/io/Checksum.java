package dev.reftorture.reports.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** Tells whether a file has changed. Its time would not, since caches and checkouts do not keep that. */
public record Checksum(long bytes, long crc32) {
    private static final int PIECE = 1 << 16;

    public static Checksum of(Path file) throws IOException {
        CRC32 crc = new CRC32();
        long bytes = 0;
        byte[] piece = new byte[PIECE];
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
                crc.update(piece, 0, count);
                bytes += count;
            }
        }
        return new Checksum(bytes, crc.getValue());
    }
}
