package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.reduction.Reductions;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One worker's depth-first walk over executions. */
final class Search {
    /** How many more choices to try after the first defect, in the hope of a simpler execution. */
    private static final int SIMPLIFYING_STEPS = 50_000;

    final Execution execution;
    final Findings findings;
    final LoadBuffering buffering;
    final BugsFirst order;

    private final Graph graph;
    private final Reductions reductions;
    private final Inspector inspector;
    private final Phases phases;
    private final boolean keepGoing;
    private @Nullable Claims claims;

    /** On the path to the execution at hand. */
    private int departures;

    private long place;

    private long stepsAfterDefect;

    Search(Execution execution, Options options) {
        this.execution = execution;
        keepGoing = options.keepGoing();
        graph = execution.graph;
        reductions = execution.reductions;
        findings = new Findings(execution, options.maxExecutions());
        inspector = new Inspector(execution, findings, keepGoing);
        phases = new Phases(execution, inspector, findings);
        buffering = new LoadBuffering(execution);
        order = new BugsFirst(execution, findings, options.timeLimit());
    }

    /** Returns whether the actors can start. */
    boolean setUp() {
        return phases.setUp();
    }

    /** Leaves to others what they have claimed, and asks after each step whether to go on. */
    void pass(@Nullable Claims shared, BooleanSupplier mayGoOn) {
        Deque<Choice> choices = new ArrayDeque<>();
        claims = shared;
        departures = 0;
        place = 0;
        stepsAfterDefect = 0;
        findings.forgetOutcomes();
        reductions.startPass();
        do {
            long before = findings.executions();
            Choice choice = advance();
            if (order.isBounded() && findings.executions() > before) {
                order.count(departures, choices.size());
            }
            if (choice != null) {
                choice.departures = departures;
                choice.place = place;
                choices.push(choice);
            }
            while (!choices.isEmpty() && !takeOwnWay(choices.element())) {
                choices.pop();
            }
        } while (!choices.isEmpty()
                && mayGoOn.getAsBoolean()
                && (keepGoing || !findings.cannotPass() || ++stepsAfterDefect < SIMPLIFYING_STEPS));
        Arrays.fill(execution.waitingSince, Execution.AWAKE);
        graph.truncate(graph.firstConcurrent());
        execution.inspected = graph.size();
    }

    private boolean takeOwnWay(Choice choice) {
        if (order.isBounded() && choice.ways == 1 && choice.hasStalled()) {
            choice.ways = 0;
        }
        if (choice.ways > 0 && order.hasLeftOut() && !order.allows(choice.departures + 1)) {
            choice.skipTheRest();
        }
        while (choice.next()) {
            departures = choice.departures + (choice.ways++ == 0 ? 0 : 1);
            if (!order.allows(departures)) {
                continue;
            } else if (claims == null || choice.departures >= Claims.DEPARTURES) {
                return true;
            }
            place = Claims.below(choice.place, choice.latestWay());
            if (departures < Claims.DEPARTURES || claims.take(place)) {
                return true;
            }
        }
        return false;
    }

    /** Adds events up to the next choice. Returns null where this execution ends. */
    private @Nullable Choice advance() {
        buffering.observe();
        while (inspector.inspectNewEvents()) {
            Choice binding = graph.guesses() > 0 ? buffering.binding() : null;
            if (binding != null) {
                return binding;
            }
            int actor = nextActor();
            if (actor < 0) {
                return end();
            }
            Action action = execution.next(actor);
            if (action.location == null) {
                execution.addOther(actor, action);
                continue;
            }
            boolean reads = action.operation instanceof Operation.Read;
            if (hasOneWay(action)) {
                if (!(reads
                        ? new ReadChoice(execution, actor, action).read(1, false)
                        : new WriteChoice(execution, actor, action).next())) {
                    return null;
                }
                buffering.observe();
                continue;
            } else if (reads
                    ? action.form.indivisible() || action.form == Form.EXCLUSIVE
                    : !action.form.indivisible()) {
                contest(actor, action);
            }
            Choice forced = reads ? ForcedRead.of(execution, actor, findings) : null;
            if (forced != null) {
                return forced;
            }
            return reads ? new ReadChoice(execution, actor, action) : new WriteChoice(execution, actor, action);
        }
        return null;
    }

    /** The write of an update, a signal, and a wait for one that has come. */
    private boolean hasOneWay(Action action) {
        return !buffering.isActive()
                && (action.form == Form.SIGNAL
                        || action.form == Form.AWAIT
                        || (action.form.indivisible() && action.operation instanceof Operation.Write));
    }

    private @Nullable Choice end() {
        Choice guess = buffering.guess();
        if (guess == null
                && graph.guesses() == 0
                && (claims == null || departures >= Claims.DEPARTURES || claims.take(place))) {
            phases.conclude();
        }
        return guess;
    }

    private int nextActor() {
        int updating = execution.updatingActor();
        if (updating >= 0) {
            return updating;
        }
        for (int actor = 0; actor < graph.actors; actor++) {
            Action action = execution.next(actor);
            int since = action.form == Form.AWAIT && !buffering.isActive() ? 0 : execution.waitingSince[actor];
            if ((since == Execution.AWAKE
                            ? !action.isLast
                            : graph.history(action.location()).hasWriteSince(since))
                    && !reductions.symmetry.holdsBack(actor)) {
                return actor;
            }
        }
        return -1;
    }

    /** The actor is about to write: marks the reads that could have waited for that. */
    private void contest(int actor, Action action) {
        History history = graph.history(action.location());
        Event latest = graph.latest(actor);
        boolean cyclic = buffering.isActive();
        boolean blind = action.operation instanceof Operation.Read
                ? reductions.blindUpdates.isBlind(action)
                : latest != null && latest.blind && latest.node.isRead;
        int since = execution.waitingSince[actor];
        // An actor that was waiting itself was no rival until a write woke it.
        boolean rival = cyclic || since == Execution.AWAKE;
        for (int i = 0; i < history.accessCount(); i++) {
            Event access = history.access(i);
            if (access.node.isWrite) {
                rival |= access.stamp >= since;
            } else if ((access.blind ? !blind : rival)
                    && access.thread != actor
                    && (cyclic || latest == null || !access.causes(latest))) {
                access.contested = true;
            }
        }
    }
}
