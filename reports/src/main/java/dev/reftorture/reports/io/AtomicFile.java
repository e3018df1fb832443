package dev.reftorture.reports.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces a file in one step. */
public final class AtomicFile {
    private static final Pattern PARTIAL = Pattern.compile("\\.reftorture-(\\d{1,18})-\\p{XDigit}+\\.partial");

    /** A file's text, which may be too long to hold in memory. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, String text) throws IOException {
        write(file, out -> out.write(text));
    }

    /** After a failure or a crash, the file holds either all of its old text or all of the new. */
    public static void write(Path file, Content content) throws IOException {
        // Not Files.createTempFile, whose result only its owner could read.
        Path partial = file.resolveSibling(".reftorture-"
                + ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime()) + ".partial");
        try {
            try (Writer out = new BufferedWriter(new OutputStreamWriter(
                    Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW), StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Whether a process was killed while it wrote this. */
    static boolean isAbandoned(Path file) {
        Matcher name = PARTIAL.matcher(file.getFileName().toString());
        return name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }
}
