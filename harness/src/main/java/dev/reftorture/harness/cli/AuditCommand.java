package dev.reftorture.harness.cli;

import dev.reftorture.harness.adapter.CheckPlan;
import dev.reftorture.harness.adapter.CheckedCode;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.print.CheckSummary;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.Witnesses;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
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
        CheckedCode checked = code.compile(sources);
        Plan plan = new CheckPlan(CommandText.invocation(spec), checked).audit(budget);
        Supervisor supervisor = new Supervisor(plan, Witnesses.NONE);
        PrintWriter terminal = spec.commandLine().getOut();
        CheckDisplay.run(plan, supervisor, spec.commandLine());
        List<String> table = supervisor.collected().audit().lines();
        List<String> notes = supervisor.collected().notes();
        if (table.isEmpty()) {
            terminal.print(new CheckSummary(sources.label(), supervisor.results(), notes).text());
            terminal.println("An audit starts from code that passes. No order can be called safe to weaken.");
        } else {
            terminal.println(Prose.heading(
                            "AUDIT",
                            sources.label(),
                            checked.defaultModels().getFirst().id()) + "\n");
            table.forEach(line -> terminal.println(Printable.line(line)));
            notes.forEach(note -> terminal.print(Prose.paragraph(Printable.line(note))));
        }
        terminal.flush();
        return Judge.exitCode(supervisor.results(), false);
    }
}
