package dev.reftorture.harness.cli;

import dev.reftorture.harness.text.NearMiss;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The command or the option that was meant. picocli's own guess goes by an option's first two letters alone. */
final class Suggestion {
    private Suggestion() {}

    static Optional<String> of(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        List<String> unknown = problem instanceof CommandLine.UnmatchedArgumentException unmatched
                ? unmatched.getUnmatched()
                : command.getUnmatchedArguments();
        if (unknown.isEmpty()) {
            return Optional.empty();
        }
        String typed = unknown.getFirst().split("=", 2)[0];
        List<String> names = typed.startsWith("-") || command.getSubcommands().isEmpty()
                ? command.getCommandSpec().options().stream()
                        .map(OptionSpec::longestName)
                        .toList()
                : List.copyOf(command.getSubcommands().keySet());
        return NearMiss.of(typed, names);
    }
}
