package dev.reftorture.harness.soak;

import dev.reftorture.soak.perceus.Rule;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How far one cell has come.
 *
 * @param programs how many were checked in full
 * @param residentKilobytes the fork's resident memory, or 0 where the system does not say
 */
public record Progress(SoakCell cell, long programs, Duration elapsed, Map<Rule, Long> firings, long residentKilobytes)
        implements Serializable {
    public long programsPerSecond() {
        return programs * 1000 / Math.max(1, elapsed.toMillis());
    }

    static long residentNow() {
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
            return status.filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .findFirst()
                    .orElse(0);
        } catch (IOException notLinux) {
            return 0;
        }
    }
}
