package dev.reftorture.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reftorture.harness.cli.Main;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Reads one word as a duration, a shard, a profile and a glob. No command runs. */
public final class ArgumentsTarget {
    private static final CommandLine COMMAND = Main.commandLine();
    private static final List<String> NAMES = List.of("is-unique/read-after-unique", "shared/release+release", "c");

    private ArgumentsTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        String word = new String(bytes, UTF_8);
        for (String option : List.of("--budget", "--shard", "--profile")) {
            try {
                COMMAND.parseArgs("run", option + "=" + word);
            } catch (ParameterException refusal) {
                // picocli wraps a converter's crash just as it does a refusal.
                if (refusal.getCause() != null && !(refusal.getCause() instanceof TypeConversionException)) {
                    throw refusal;
                }
            }
        }
        try {
            Names.matching("scenario", List.of(word), NAMES, name -> name);
        } catch (UsageException _) {
            // Most words match nothing.
        }
    }
}
