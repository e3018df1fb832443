package dev.reftorture.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A file's bytes, and the encoding that they were saved in. */
public final class SavedText {
    private static final String MARK = "\uFEFF";

    /** The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
    private static final List<Charset> UNICODE = List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE, UTF_8);

    private final String name;
    private final byte[] bytes;
    private final Charset charset;

    /** The name is what messages call the text. */
    public SavedText(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        charset = UNICODE.stream().filter(this::isMarkedAs).findFirst().orElseGet(this::unmarkedCharset);
    }

    /** Throws a {@link BadInputException} for a file that is too large or cannot be read. */
    public static SavedText read(Path file, SizeLimit limit) {
        return new SavedText(file.toString(), limit.read(file));
    }

    public String name() {
        return name;
    }

    /** Whether it is in UTF-16 or UTF-32, in which not even ASCII is itself. */
    public boolean isWide() {
        return !charset.equals(UTF_8);
    }

    /** Whether some of it is in a code page, so that those characters are a guess. */
    public boolean isLegacy() {
        return !isWide() && ForgivingReader.mustGuess(ByteBuffer.wrap(bytes));
    }

    /** Says so, for a format in which such characters can be more than comments. */
    public Optional<String> doubt() {
        return isLegacy()
                ? Optional.of(
                        name + " is not in UTF-8, and is read as Windows-1252. If it is not that, save it as UTF-8.")
                : Optional.empty();
    }

    /** The characters after any byte-order mark, for a file that is too large to hold twice. */
    public Reader reader() {
        int start = isMarkedAs(charset) ? MARK.getBytes(charset).length : 0;
        return isWide()
                ? new InputStreamReader(new ByteArrayInputStream(bytes, start, bytes.length - start), charset)
                : new ForgivingReader(ByteBuffer.wrap(bytes).position(start));
    }

    /** The text with a line feed for each line end, and without marks, which joined files have in the middle too. */
    public String text() {
        String text = characters().replace(MARK, "").replace("\r\n", "\n").replace('\r', '\n');
        int zero = text.indexOf(0);
        if (zero >= 0) {
            throw new BadInputException(
                    name + ":" + text.substring(0, zero + 1).lines().count(),
                    "a zero byte: this is not a text file, or only a part of it is in UTF-16");
        }
        // Old editors end a file with Ctrl-Z.
        return text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    }

    private String characters() {
        try (Reader reader = reader()) {
            return reader.readAllAsString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean isMarkedAs(Charset candidate) {
        byte[] mark = MARK.getBytes(candidate);
        return Arrays.equals(mark, 0, mark.length, bytes, 0, Math.min(mark.length, bytes.length));
    }

    /** Each format starts with a character of ASCII, whose zero bytes give a wide encoding away. */
    private Charset unmarkedCharset() {
        if (isZero(1) && !isZero(0)) {
            return isZero(2) && isZero(3) ? UTF_32LE : UTF_16LE;
        }
        if (isZero(0)) {
            return isZero(1) ? UTF_32BE : UTF_16BE;
        }
        return UTF_8;
    }

    private boolean isZero(int index) {
        return index < bytes.length && bytes[index] == 0;
    }
}
