package dev.reftorture.fuzz;

import dev.reftorture.harness.project.CompileCommands;
import java.nio.file.Path;

/** Reads a {@code compile_commands.json}, and sorts each entry's flags. */
public final class CommandsTarget {
    private CommandsTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Reading.check(bytes, ": ", saved -> {
            for (CompileCommands.Command command : CompileCommands.parse(saved, Path.of("/nowhere"))) {
                // These would be read from this machine.
                if (command.words().stream().noneMatch(word -> word.startsWith("@"))
                        && command.flags().kept().stream()
                                .anyMatch(flag -> flag.matches("(?s)(@|-[oBX]|-fplugin|-wrapper|--?specs).*"))) {
                    throw new AssertionError("A flag was kept that can run a program or write a file.");
                }
            }
        });
    }
}
