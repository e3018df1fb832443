package dev.reftorture.probe.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Each instruction as {@code objdump} spells it. Only a failure needs that, so the file is read on first use. */
public final class Listing {
    private static final Pattern ROW = Pattern.compile("(?m)^\\s*([0-9a-f]+):\\t(.*)$");

    private final Path file;
    private final Map<Long, String> rows = new HashMap<>();

    public Listing(Path file) {
        this.file = file;
    }

    /** Takes an address of the library's file. */
    public synchronized String at(long address) {
        if (rows.isEmpty()) {
            try {
                ROW.matcher(Files.readString(file))
                        .results()
                        .forEach(row -> rows.put(Long.parseLong(row.group(1), 16), row.group(2)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return rows.getOrDefault(address, "")
                .replaceFirst("\\s*//.*", "")
                .replaceFirst("[0-9a-f]+ <([^@>]*).*", "$1")
                .replaceAll("\\s+", " ")
                .strip();
    }
}
