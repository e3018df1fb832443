package dev.reftorture.harness.runner.repeat;

import dev.reftorture.explorer.program.WholeProgram;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * One run of a program.
 *
 * @param status as {@code waitpid} gives it, or -1 if the run did not end
 */
record Run(int status, String output, String errors) {
    private static final int SIGNAL_BITS = 0x7f;
    private static final int ABORT = 6;
    private static final int SEGMENTATION_FAULT = 11;

    /** Empty once the process that makes the runs has ended. */
    static Optional<Run> read(InputStream reports) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = reports.read(); next >= 0 && next != '\n'; next = reports.read()) {
            line.append((char) next);
        }
        // A library that starts before the first fork may print, which is no run's output.
        String[] fields = line.toString().split(" ", -1);
        if (!line.toString().matches("-?\\d{1,5} \\d{1,4} \\d{1,4}")) {
            return line.isEmpty() ? Optional.empty() : read(reports);
        }
        return Optional.of(new Run(
                Integer.parseInt(fields[0]),
                new String(reports.readNBytes(Integer.parseInt(fields[1])), StandardCharsets.UTF_8),
                new String(reports.readNBytes(Integer.parseInt(fields[2])), StandardCharsets.UTF_8)));
    }

    boolean hung() {
        return status < 0;
    }

    boolean failed() {
        return status > 0;
    }

    String outcome() {
        if (!failed()) {
            return WholeProgram.outcomeOf(output.lines()
                    .map(line -> line.replaceAll("\\p{Cntrl}+", " "))
                    .toList());
        }
        return switch (status & SIGNAL_BITS) {
            case 0 -> "exit(" + (status >> Byte.SIZE) + ")";
            case ABORT -> "abort()";
            case SEGMENTATION_FAULT -> "a segmentation fault";
            default -> "signal " + (status & SIGNAL_BITS);
        };
    }
}
