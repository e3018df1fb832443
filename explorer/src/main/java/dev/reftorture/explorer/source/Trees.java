package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Fences;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.result.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Grows the threads' trees on demand. */
public final class Trees {
    /** How many more events a loop must repeat for to count as endless: at first, and once its sites are known. */
    private static final int FIRST_TRIAL = 4_096;

    private static final int LATER_TRIAL = 64;

    /** How many more events a loop must repeat for to be reported as a livelock. */
    private static final int LIVELOCK_TRIAL = 250_000;

    /** A loop with fewer rounds may be a test that reads several times, and is searched in full. */
    private static final int PATIENT_ROUNDS = 12;

    private static final int MAX_SEQUENTIAL_EVENTS = 100_000;

    /** How many actions, or outcomes, one search may keep: few enough to leave the heap room for a second search. */
    public static final int MAX_REMEMBERED =
            (int) Math.min(1_000_000, Runtime.getRuntime().maxMemory() / 2_048);

    private final Runner runner;
    private final Actions actions;
    private final IntFunction<Node> tips;
    private final List<Node> roots;
    private final int actors;
    private final int maxEvents;
    private final int maxSequentialEvents;
    private final Set<List<Site>> endlessLoops = new HashSet<>();
    private final Map<List<Site>, Boolean> livelocks = new HashMap<>();
    private final Map<Object, Action> endings = new HashMap<>();

    /** {@code tips} gives each thread's latest event in the execution at hand. */
    public Trees(
            Program program,
            Layout layout,
            Function<AtomicSite, Setting> orders,
            Fences fences,
            int maxEvents,
            long checkpointSpacing,
            IntFunction<Node> tips) {
        this.actions = new Actions(program, layout, orders);
        this.runner = new Runner(program, layout, actions, fences, checkpointSpacing);
        this.actors = layout.actorsOf(program);
        this.maxEvents = maxEvents;
        maxSequentialEvents = MAX_SEQUENTIAL_EVENTS * (program.hasLongPhases() ? 10 : 1);
        this.tips = tips;
        roots = IntStream.range(0, actors).mapToObj(tips).toList();
    }

    /** What the actor does after this event. Endings with equal results are one action. */
    public Action next(int actor, Node node) {
        Action known = node.next;
        if (known != null) {
            return known;
        }
        extend(actor, node, at -> Objects.requireNonNull(at.next).needsAnswer() ? null : at.child());
        return Objects.requireNonNull(node.next);
    }

    /** Runs the thread beyond a node whose next action is unknown, for as long as the feeder answers. */
    public void extend(int thread, Node node, Feeder feeder) {
        boolean concurrent = thread < actors;
        int bound = concurrent ? maxEvents : maxSequentialEvents;
        RecordingTape tape = new RecordingTape(node, actions, feeder, concurrent, bound, () -> runner.name(thread));
        Action ending = runner.run(thread, tape, tips);
        if (ending != null) {
            tape.tip().next = concurrent && ending.operation instanceof Operation.End end
                    ? endings.computeIfAbsent(end.result(), _ -> ending)
                    : ending;
        } else if (tape.suspectedPeriod() > 0) {
            tryLoop(thread, tape.tip(), tape.suspectedPeriod());
        }
        if (actions.concurrentCount() > MAX_REMEMBERED) {
            String sentence = "The search reached the bound of " + MAX_REMEMBERED + " remembered events.";
            throw new Abandoned(new Limit(Limit.Kind.MEMORY, sentence));
        }
    }

    /** Whether a spinning thread keeps on for long enough to tell it from a patient, bounded retry. */
    public boolean spinsForEver(int thread, Node tip, int period) {
        return period == 0
                || livelocks.computeIfAbsent(
                        sites(tip, period), _ -> repeats(thread, tip, period, LIVELOCK_TRIAL) == LIVELOCK_TRIAL);
    }

    /** Whether the thread would go on repeating its latest events, on the same values. */
    public boolean isEndless(int thread, Node tip, int period) {
        return roundsBeforeLeaving(thread, tip, period) == Integer.MAX_VALUE;
    }

    /** Whether the actor asks for these events from its start, given their answers, and then does what is next. */
    public boolean follows(int actor, List<Node> script, @Nullable Action next) {
        ScriptedTape tape = new ScriptedTape(script);
        return tape.wasFollowedBy(next, runner.run(actor, tape, tips));
    }

    /** Does work that may run the code very often, and calls the other before each run. That may throw. */
    public void watching(Runnable beforeEachRun, Runnable work) {
        runner.beforeEachRun = beforeEachRun;
        try {
            work.run();
        } finally {
            runner.beforeEachRun = () -> {};
        }
    }

    public Node root(int actor) {
        return roots.get(actor);
    }

    /** The root, and each node that is {@link Node#reached}. */
    public List<Node> reached(int actor) {
        List<Node> nodes = new ArrayList<>(List.of(root(actor)));
        for (int index = 0; index < nodes.size(); index++) {
            for (Node child : nodes.get(index).children()) {
                if (child.reached) {
                    nodes.add(child);
                }
            }
        }
        return nodes;
    }

    public List<Node> reachedLeaves(int actor) {
        return reached(actor).stream()
                .filter(node -> node.children().stream().noneMatch(child -> child.reached))
                .toList();
    }

    public Range heapOf(int actor) {
        return runner.heapOf(actor);
    }

    public List<AtomicSite> sites() {
        return actions.sites();
    }

    private void tryLoop(int thread, Node tip, int period) {
        int rounds = roundsBeforeLeaving(thread, tip, period);
        if (rounds == Integer.MAX_VALUE) {
            tip.next = Action.of(new Operation.Spin(period), sites(tip, period).getFirst());
        } else {
            tip.boundedPeriod = period;
            tip.isPatient = rounds >= PATIENT_ROUNDS
                    && Arrays.stream(tip.latest(period))
                            .allMatch(node -> node.isFence || (node.isRead && !node.action.form.indivisible()));
        }
    }

    /** The greatest number stands for a loop that is taken to be endless. */
    private int roundsBeforeLeaving(int thread, Node tip, int period) {
        List<Site> loop = sites(tip, period);
        int events = endlessLoops.contains(loop) ? LATER_TRIAL + period : Math.max(FIRST_TRIAL, maxEvents);
        int repeated = repeats(thread, tip, period, events);
        if (repeated < events) {
            return repeated / period;
        }
        endlessLoops.add(loop);
        return Integer.MAX_VALUE;
    }

    /** For how many more events, up to this many. */
    private int repeats(int thread, Node tip, int period, int events) {
        RepeatingTape tape = new RepeatingTape(tip, period, events);
        runner.run(thread, tape, tips);
        return tape.repeated();
    }

    private static List<Site> sites(Node tip, int period) {
        return Arrays.stream(tip.latest(period)).map(node -> node.action.site).toList();
    }
}
