package dev.reftorture.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.stream.IntStream;

/**
 * Reads UTF-8, and takes each byte that is none as Windows-1252. So a line from an old editor does not spoil the accents
 * of all the others.
 */
final class ForgivingReader extends Reader {
    /** A code page cannot be told from the bytes. This one is the commonest. */
    private static final String CODE_PAGE = codePage();

    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final CharBuffer decoded = CharBuffer.allocate(8192).flip();
    private final ByteBuffer rest;
    private boolean guessed;

    ForgivingReader(ByteBuffer bytes) {
        rest = bytes;
    }

    /** Whether the bytes hold anything but UTF-8. */
    static boolean mustGuess(ByteBuffer bytes) {
        ForgivingReader reader = new ForgivingReader(bytes);
        while (bytes.hasRemaining() && !reader.guessed) {
            reader.refill();
        }
        return reader.guessed;
    }

    @Override
    public int read(char[] into, int offset, int length) {
        if (!decoded.hasRemaining()) {
            refill();
        }
        int count = Math.min(length, decoded.remaining());
        decoded.get(into, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() {
        // The bytes are in memory.
    }

    private void refill() {
        decoded.clear();
        while (decoder.decode(rest, decoded, true).isError() && decoded.hasRemaining()) {
            decoded.put(CODE_PAGE.charAt(Byte.toUnsignedInt(rest.get())));
            guessed = true;
        }
        decoded.flip();
    }

    private static String codePage() {
        byte[] all = new byte[1 << Byte.SIZE];
        IntStream.range(0, all.length).forEach(code -> all[code] = (byte) code);
        return new String(all, Charset.forName("windows-1252"));
    }
}
