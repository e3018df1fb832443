package dev.reftorture.harness.check;

import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One check, as the parent process sees it: it starts the children and prints their findings. */
public final class Check {
    /** Code that takes down this many children would most likely take down one for each scenario. */
    private static final int MOST_LOSSES = 3;

    private final Request request;
    private final PrintWriter terminal;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final CheckBoard board = new CheckBoard();
    private final Set<String> causes = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> crashesTold = new HashSet<>();
    private final Map<String, String> sourceFiles = new HashMap<>();
    private volatile boolean complete;

    public Check(Request request, PrintWriter terminal) {
        this.request = request;
        this.terminal = terminal;
    }

    /** Throws a {@code UsageException} if the code does not build. */
    public void run() throws InterruptedException {
        boolean whole = true;
        if (request.engines().stream().anyMatch(engine -> engine.model().isPresent())) {
            whole = supervise(
                    Supervisor.EXPLORING, leftOut -> new ExplorerCheck.Job(request.after(elapsed()), leftOut));
        } else {
            notes.add(Closing.STRESS_ALONE);
        }
        if (request.engines().contains(Engine.JCSTRESS)) {
            whole &= supervise(Supervisor.STRESSING, leftOut -> new StressCheck.Job(request, leftOut));
        }
        complete = whole;
    }

    /** As they stand. Any thread may ask. */
    public Results results(String command) {
        ThisBuild build = ThisBuild.describe();
        return board.results(
                request.host(),
                planned -> new Run(
                        request.host().id(),
                        build.version(),
                        build.commit(),
                        command,
                        null,
                        null,
                        null,
                        started,
                        elapsed().toMillis(),
                        complete,
                        planned));
    }

    public String closing(Results results) {
        return new Closing(request.sources().label(), results, List.copyOf(notes)).text();
    }

    /** The text of each failure that was printed. */
    public List<String> causes() {
        return List.copyOf(causes);
    }

    /** The paths of the user's files, by the names that those texts give them. */
    public Map<String, String> sourceFiles() {
        return Map.copyOf(sourceFiles);
    }

    /** A lost child costs the scenario that it was in, and the others get a new one. Returns whether none was lost. */
    boolean supervise(Supervisor.Kind kind, Function<Set<String>, CodeJob> without) throws InterruptedException {
        Set<String> leftOut = new HashSet<>();
        while (leftOut.size() < MOST_LOSSES) {
            Optional<Supervisor.Loss> loss = new Supervisor(kind).run(without.apply(Set.copyOf(leftOut)), this::accept);
            if (loss.isEmpty()) {
                return leftOut.isEmpty();
            }
            record(loss.get());
            Progress.Running lost = loss.get().running();
            if (lost == null || !leftOut.add(lost.scenario())) {
                break;
            }
        }
        return false;
    }

    private void accept(Progress progress) {
        switch (progress) {
            case Progress.Planned plan -> board.plan(plan);
            case Progress.Compiled(Map<String, String> files) -> sourceFiles.putAll(files);
            case Progress.Judged(Cell cell) -> board.put(cell);
            case Progress.Explained(String text) -> print(text);
            case Progress.Noted(String sentence) -> notes.add(sentence);
            default -> throw new IllegalStateException("A check has no use for " + progress);
        }
    }

    private void record(Supervisor.Loss loss) {
        String why = loss.whileSizing() ? StressCheck.TOO_FEW_OBJECTS + " " + loss.sentence() : loss.sentence();
        Progress.Running lost = loss.running();
        if (lost == null) {
            notes.add(why);
        } else if (loss.blamesTheCode()) {
            String text =
                    Prose.heading("FAIL", lost.scenario(), request.sources().label(), lost.engine()) + "\n"
                            + Prose.paragraph(why) + "\n" + Prose.paragraph(board.claimOf(lost.scenario()));
            board.lose(lost, why, Failure.of(text));
            // Addresses and process numbers differ from one crash to the next.
            if (crashesTold.add(why.replaceAll("0x\\p{XDigit}+|\\d+", ""))) {
                print(text);
            }
        } else {
            board.lose(lost, why, null);
            notes.add("A fork was lost in " + lost.scenario() + ", so no fix was tried on that. " + why);
        }
    }

    /** A new child finds again what a lost one had found. */
    private void print(String cause) {
        if (causes.add(cause)) {
            terminal.println(cause);
            terminal.flush();
        }
    }

    private Duration elapsed() {
        return Duration.between(started, Instant.now()).abs();
    }
}
