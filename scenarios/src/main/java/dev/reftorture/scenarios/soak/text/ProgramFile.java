package dev.reftorture.scenarios.soak.text;

import dev.reftorture.scenarios.soak.ir.Limits;
import dev.reftorture.scenarios.soak.oracle.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a program as editors save it. Only comments hold other than ASCII, so an unknown code page does no harm. */
public final class ProgramFile {
    private ProgramFile() {}

    /** Throws {@link BadTextException}. */
    public static Sample read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return parse(file.toString(), in.readNBytes(Limits.FILE_BYTES + 1));
        } catch (NoSuchFileException missing) {
            throw new BadTextException(file.toString(), "There is no such file.");
        } catch (IOException e) {
            throw new BadTextException(file.toString(), "This cannot be read (" + e + ").");
        }
    }

    static Sample parse(String file, byte[] bytes) {
        Parser.requireSmall(file, bytes.length);
        String text = new String(bytes, encodingOf(bytes));
        if (text.contains("\0")) {
            throw new BadTextException(file, "This is not text in UTF-8 or UTF-16.");
        }
        return Parser.parse(file, text.replace("\uFEFF", ""));
    }

    /** A program starts with a byte-order mark or with ASCII, whose zero byte gives UTF-16 away. */
    private static Charset encodingOf(byte[] bytes) {
        int start = bytes.length < 2 ? -1 : Byte.toUnsignedInt(bytes[0]) << Byte.SIZE | Byte.toUnsignedInt(bytes[1]);
        if (start == 0xFFFE || (start & 0xFF) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return start == 0xFEFF || (start & 0xFF00) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
