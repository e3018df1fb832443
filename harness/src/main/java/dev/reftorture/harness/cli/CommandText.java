package dev.reftorture.harness.cli;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.text.ShellWords;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** The command that repeats this invocation. */
final class CommandText {
    private CommandText() {}

    static String of(CommandSpec spec) {
        return ShellWords.join(Stream.concat(
                        Stream.of("reftorture"), spec.root().commandLine().getParseResult().originalArgs().stream())
                .toList());
    }

    static Invocation invocation(CommandSpec spec) {
        return new Invocation(ThisHost.describe(), of(spec));
    }
}
