package dev.reftorture.reports.io;

import java.io.IOException;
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

    private AtomicFile() {}

    /** After a failure or a crash, the file holds either all of its old text or all of the new. */
    public static void write(Path file, String text) throws IOException {
        // Not Files.createTempFile, whose result only its owner could read.
        Path partial = file.resolveSibling(".reftorture-"
                + ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime()) + ".partial");
        try {
            Files.write(partial, text.getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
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
