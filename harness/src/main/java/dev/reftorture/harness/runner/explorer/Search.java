package dev.reftorture.harness.runner.explorer;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.orders.Suite;
import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.harness.runner.Session;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Explores cells within a session's time, and tells the parent of each search before it starts. */
final class Search implements AutoCloseable {
    private static final String OUT_OF_TIME = "The explorer's time ran out. Give it more with --budget.";

    /** A broken variant can have millions of executions where the sound one has thousands. */
    private static final long EXECUTIONS_PAST_A_DEFECT = 1_000;

    /** A search looks at the clock only between executions, and the next build may have to be compiled. */
    private static final Duration OVERRUN = Duration.ofSeconds(45);

    private static final Duration BETWEEN_PROGRESS = Duration.ofSeconds(1);

    /** The exploration is that of the target which decided the finding. */
    record Explored(Target target, Exploration exploration, Finding finding) {
        /** The same finding, with another failure of the scenario. */
        Finding showing(Failure failure) {
            return target.describe().apply(finding.mapCause(_ -> Explorations.cause(target.scenario(), failure)));
        }
    }

    private record Build(String scenario, int index) {}

    private record Timed(Exploration found, Duration time) {}

    private final ExploredSubject subject;
    private final BackgroundSearches<Build, Timed> onArm = new BackgroundSearches<>();
    private final Session session;
    private final Effort effort;
    private final Map<CellId, Explored> known = new HashMap<>();
    private final Set<String> remarked = new HashSet<>();
    private Duration searching = Duration.ZERO;
    private Deadline end;
    private long mostExecutions = Long.MAX_VALUE;
    private volatile Deadline nextProgress = Deadline.never();

    Search(ExploredSubject subject, Session session, Effort effort) {
        this.subject = subject;
        this.session = session;
        this.effort = effort;
        end = session.allowance().end();
    }

    /** A search of its own, for a question that is not worth the budget. */
    Search hurried(Duration time) {
        Search hurried = new Search(subject, session, effort);
        hurried.end = Deadline.in(end.atMost(time));
        hurried.known.putAll(known);
        return hurried;
    }

    Search coveringAtMost(long executions) {
        mostExecutions = executions;
        return this;
    }

    boolean hasTime() {
        return end.isAhead();
    }

    List<Target> targetsOf(CellId cell) {
        return subject.isAdapter() ? subject.targets(cell) : List.of(of(cell).target());
    }

    boolean knows(CellId cell) {
        return known.containsKey(cell);
    }

    /** A cell is explored once, although its control and its diagnosis ask for it too. */
    Explored of(CellId cell) {
        if (!subject.isAdapter()) {
            // Its target may hold a whole virtual machine.
            known.keySet().removeIf(other -> !other.scenario().equals(cell.scenario()));
        }
        return known.computeIfAbsent(cell, this::explore);
    }

    /** Has another core begin on a cell of machine code. Each build is a library of its own, so their code can run at once. */
    void begin(CellId cell) {
        for (Target target : subject.targets(cell)) {
            for (int index = 0; index < Forms.ON_ARM; index++) {
                Build build = new Build(target.scenario(), index);
                onArm.start(
                        build,
                        () -> timed(target.forms().apply(Model.ARMV8), build.index, Model.ARMV8, () -> options(cell)));
            }
        }
    }

    @Override
    public void close() {
        onArm.close();
    }

    /** Explores the targets in turn, as far as the first that fails. */
    Explored explore(CellId cell, List<Target> targets, Function<AtomicSite, Setting> orders) {
        Model model = cell.engine().model();
        List<Tally> tallies = new ArrayList<>();
        Target deciding = targets.getFirst();
        Exploration decisive = null;
        long untilFailure = 0;
        for (Target target : targets) {
            searching = Duration.ZERO;
            Forms forms = target.forms().apply(model);
            Exploration first = forms.sum(index -> counted(Optional.of(new Build(target.scenario(), index))
                    .filter(_ -> model == Model.ARMV8 && cell.variant() == null)
                    .flatMap(build -> onArm.resultOf(build, () -> start(cell)))
                    .orElseGet(
                            () -> timed(forms, index, model, () -> start(cell).withOrders(orders)))));
            boolean failed = first.verdict() == Verdict.FAIL;
            Exploration found = failed && target.listsEveryOutcome() ? pastTheDefect(cell, target, first) : first;
            tallies.add(Explorations.tally(found, target.grading(), !failed || target.listsEveryOutcome(), searching));
            untilFailure += first.executions();
            if (cell.variant() == null && found.verdict() == Verdict.PASS) {
                found.remarks().stream()
                        .map(Remark::sentence)
                        .filter(remarked::add)
                        .forEach(session::note);
            }
            if (decisive == null || failed || decisive.verdict() == Verdict.PASS) {
                deciding = target;
                decisive = found;
            }
            if (failed) {
                break;
            }
        }
        boolean saysHowFar =
                requireNonNull(decisive).limits().stream().anyMatch(limit -> limit.kind() == Limit.Kind.SIZE);
        String where = deciding.scenario().equals(cell.scenario()) ? "" : "In " + deciding.scenario() + ": ";
        Finding finding = switch (Explorations.finding(deciding.scenario(), where, decisive, Tally.sum(tallies))) {
            case Finding.Failed failed -> new Finding.Failed(failed.tally(), Math.max(1, untilFailure), failed.cause());
            case Finding.Bounded bounded
            when !session.allowance().end().isAhead() && !saysHowFar ->
                new Finding.Bounded(bounded.tally(), OUT_OF_TIME);
            case Finding other -> other;
        };
        return new Explored(deciding, decisive, deciding.describe().apply(finding));
    }

    /** The code's source with orders to replace. No cell answers for a crash in there, since it is not today's code. */
    Suite suite(SourceSubject source, Model model) {
        return suite(source.programs(), model);
    }

    Suite suite(Map<String, Program> all, Model model) {
        Map<String, Program> programs = new LinkedHashMap<>(all);
        programs.keySet().removeAll(session.lostScenarios());
        return new Suite(programs, model, _ -> start(null));
    }

    /** Announces a search, and returns its options. */
    Options start(@Nullable CellId cell) {
        session.running(cell, end.atMost(effort.longest()).plus(OVERRUN));
        nextProgress = Deadline.in(BETWEEN_PROGRESS.multipliedBy(2));
        return options(cell);
    }

    private Options options(@Nullable CellId cell) {
        return subject.options()
                .withTimeLimit(end.atMost(effort.longest()))
                .withMaxExecutions(mostExecutions)
                .withStrategy(strategy -> strategy.without(effort.unwanted()))
                .withProgress(line -> showProgress(cell, line));
    }

    private void showProgress(@Nullable CellId cell, Supplier<String> line) {
        if (cell != null && !nextProgress.isAhead()) {
            nextProgress = Deadline.in(BETWEEN_PROGRESS);
            session.send(new Message.Progress(
                    List.of(cell.code() + ", " + cell.engine().id() + ": " + line.get()), false));
        }
    }

    private Explored explore(CellId cell) {
        return explore(cell, subject.targets(cell), AtomicSite::today);
    }

    /** Going on lists the other outcomes, and may find a simpler failure. */
    private Exploration pastTheDefect(CellId cell, Target target, Exploration first) {
        Model model = cell.engine().model();
        Forms forms = target.forms().apply(model);
        Exploration whole = forms.sum(index -> counted(timed(
                forms, index, model, () -> start(cell).keepingGoing().withMaxExecutions(EXECUTIONS_PAST_A_DEFECT))));
        return new Exploration(
                Math.max(first.executions(), whole.executions()),
                whole.outcomes(),
                (whole.failures().isEmpty() ? first : whole).failures(),
                whole.limits(),
                whole.sites(),
                whole.remarks());
    }

    private static Timed timed(Forms forms, int index, Model model, Supplier<Options> options) {
        long[] nanos = {0};
        Exploration found = forms.explore(index, program -> {
            long started = System.nanoTime();
            Exploration ofOneBuild = Explorer.explore(program, model, options.get());
            nanos[0] += System.nanoTime() - started;
            return ofOneBuild;
        });
        return new Timed(found, Duration.ofNanos(nanos[0]));
    }

    private Exploration counted(Timed search) {
        searching = searching.plus(search.time);
        return search.found;
    }
}
