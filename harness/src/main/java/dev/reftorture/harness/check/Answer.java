package dev.reftorture.harness.check;

import dev.reftorture.explorer.Model;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.input.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** The commands that ask a child JVM one question about the user's code. Each prints the answer and returns the exit code. */
public record Answer(PrintWriter terminal) {
    static final int PASSED = 0;
    static final int FAILED = 1;
    static final int INCONCLUSIVE = 3;

    public int audit(AdapterSources sources, Duration budget) throws InterruptedException {
        return ask(new AuditJob(sources, budget), sources.label());
    }

    /** Flags that the user typed stand in place of the witness's. */
    public int replay(Path file, Model model, Origin.Checked origin, List<String> flags) throws InterruptedException {
        WitnessedSources sources = new WitnessedSources(origin, flags);
        if (sources.accepted().files().stream().allMatch(AdapterSources::isLibrary)) {
            throw new BadInputException(file, "origin.files names no source");
        }
        terminal.print(sources.announcement());
        terminal.flush();
        return ask(
                new ReplayJob(sources.accepted(), file.toString(), model, sources.lacksFlags()),
                sources.accepted().label());
    }

    private int ask(CodeJob job, String label) throws InterruptedException {
        AtomicInteger exitCode = new AtomicInteger(INCONCLUSIVE);
        Optional<Supervisor.Loss> loss = new Supervisor(Supervisor.EXPLORING).run(job, progress -> {
            if (progress instanceof Progress.Answered(String text, int code)) {
                terminal.print(text);
                exitCode.set(code);
            }
        });
        loss.ifPresent(lost -> {
            Progress.Running blamed = lost.blamesTheCode() ? lost.running() : null;
            terminal.println(
                    blamed == null
                            ? Prose.heading("INCONCLUSIVE", label)
                            : Prose.heading("FAIL", blamed.scenario(), label, blamed.engine()));
            terminal.print(Prose.paragraph(lost.sentence()));
            exitCode.set(blamed == null ? INCONCLUSIVE : FAILED);
        });
        terminal.flush();
        return exitCode.get();
    }
}
