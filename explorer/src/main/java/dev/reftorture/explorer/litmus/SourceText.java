package dev.reftorture.explorer.litmus;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Decodes a file as editors save it. Only comments hold other than ASCII, so an unknown code page does no harm. */
final class SourceText {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private SourceText() {}

    static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes.length > Limits.FILE_BYTES) {
                throw Limits.exceeded(0, Limits.FILE_BYTES, "bytes in a file");
            }
            return decode(bytes);
        } catch (NoSuchFileException _) {
            throw new LitmusException(0, "no such file");
        } catch (AccessDeniedException _) {
            throw new LitmusException(0, "permission denied");
        } catch (IOException e) {
            throw new LitmusException(0, "cannot be read: " + e.getMessage());
        }
    }

    static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes));
        if (text.indexOf(0) >= 0) {
            throw new LitmusException(0, "not a text file");
        }
        return text.replace(BYTE_ORDER_MARK, ' ').replace("\r\n", "\n").replace('\r', '\n');
    }

    /** A litmus file starts with a byte-order mark or with ASCII, whose zero bytes give a wide encoding away. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return StandardCharsets.UTF_32BE;
        }
        if (bytes[2] == 0 && bytes[3] == 0) {
            return StandardCharsets.UTF_32LE;
        }
        if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes[1] == 0 || bytes[0] == (byte) 0xFF) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
