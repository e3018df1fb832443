package dev.reftorture.fuzz;

import dev.reftorture.probe.compile.DebugEntry;
import java.nio.charset.StandardCharsets;

/** Reads what {@code readelf} says of a library's types and variables. */
public final class DebugInfoTarget {
    private DebugInfoTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        for (DebugEntry entry :
                DebugEntry.parse(new String(bytes, StandardCharsets.ISO_8859_1)).values()) {
            entry.attributes().keySet().forEach(entry::number);
        }
    }
}
