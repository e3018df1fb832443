package dev.reftorture.harness.cli;

import dev.reftorture.harness.check.Answer;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.probe.AdapterSources;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "audit", description = "Finds the weakest order that each of your atomics and fences can have.")
final class AuditCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private CodeArguments code;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            converter = Converters.ToDuration.class,
            description = "The most time for the explorer (default: 10m).")
    private Duration budget = Duration.ofMinutes(10);

    @Override
    public Integer call() throws InterruptedException {
        AdapterSources sources = code.sources();
        if (sources.isPrebuilt()) {
            throw new UsageException("An audit needs the sources of " + sources.label() + ".");
        }
        return new Answer(spec.commandLine().getOut()).audit(sources, budget);
    }
}
