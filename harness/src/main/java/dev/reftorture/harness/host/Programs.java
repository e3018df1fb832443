package dev.reftorture.harness.host;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** The programs that this host has. */
public final class Programs {
    private Programs() {}

    /** Takes a path, a name on {@code PATH}, or a command of several words such as {@code ccache gcc}. */
    public static boolean isInstalled(String command) {
        String name =
                Files.isExecutable(Path.of(command)) ? command : command.strip().replaceFirst("\\s.*", "");
        if (name.contains("/")) {
            return Files.isExecutable(Path.of(name));
        }
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    }
}
