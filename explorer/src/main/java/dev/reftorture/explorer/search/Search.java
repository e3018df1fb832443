package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.source.Abandoned;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The depth-first walk over executions. */
final class Search {
    /** How many more choices to try after the first defect, in the hope of a simpler execution. */
    private static final int SIMPLIFYING_STEPS = 50_000;

    private static final int STEPS_BETWEEN_CLOCK_READINGS = 256;

    private final Execution execution;
    private final Graph graph;
    private final Findings findings;
    private final Inspector inspector;
    private final Phases phases;
    private final LoadBuffering buffering;
    private final BugsFirst order;
    private final BooleanSupplier outOfTime;
    private final Options options;
    private @Nullable Claims claims;
    private Claims.@Nullable Place place;
    private long recruitingStep = Long.MAX_VALUE;
    private Runnable recruit = () -> {};
    private long steps;

    /** On the path to the execution at hand. */
    private int departures;

    private long stepsAfterDefect;

    Search(Execution execution, Findings findings, Options options, BooleanSupplier outOfTime) {
        this.execution = execution;
        this.findings = findings;
        this.options = options;
        this.outOfTime = outOfTime;
        graph = execution.graph;
        inspector = new Inspector(execution, findings, options.keepGoing());
        phases = new Phases(execution, inspector, findings);
        buffering = new LoadBuffering(execution);
        order = new BugsFirst(execution, findings, options.timeLimit());
    }

    /** Leaves to others what they have claimed, and calls for them at that step. */
    void share(Claims shared, long step, Runnable call) {
        claims = shared;
        place = Claims.Place.ROOT;
        recruitingStep = step;
        recruit = call;
    }

    void run() {
        if (!phases.setUp()) {
            return;
        }
        try {
            do {
                findings.forgetOutcomes();
                pass();
            } while (needsAnotherPass());
        } catch (Abandoned abandoned) {
            Limit limit = abandoned.limit();
            findings.keepTheWiderPass();
            throw limit == null ? abandoned : new Abandoned(order.explain(limit));
        }
    }

    private boolean needsAnotherPass() {
        if ((!options.keepGoing() && findings.cannotPass()) || order.isHopeless(steps)) {
            return false;
        }
        boolean learnt = !order.hasOnlyHitTheBound() && buffering.learn();
        return order.widen() || learnt;
    }

    private void pass() {
        Deque<Choice> choices = new ArrayDeque<>();
        departures = 0;
        do {
            long before = findings.executions();
            Choice choice = advance();
            if (order.isBounded() && findings.executions() > before) {
                order.count(departures, choices.size());
            }
            if (choice != null) {
                choice.departures = departures;
                choice.place = place == null ? null : place.below();
                choices.push(choice);
            }
            while (!choices.isEmpty() && !takeOwnWay(choices.element())) {
                choices.pop();
            }
        } while (!choices.isEmpty() && mayGoOn());
        Arrays.fill(execution.waitingSince, Execution.AWAKE);
        graph.truncate(graph.firstConcurrent());
        execution.inspected = graph.size();
    }

    private boolean takeOwnWay(Choice choice) {
        if (order.isBounded() && choice.ways == 1 && choice.hasStalled()) {
            choice.ways = 0;
        }
        while (choice.next()) {
            departures = choice.departures + (choice.ways++ == 0 ? 0 : 1);
            if (!order.allows(departures)) {
                continue;
            }
            place = choice.place == null ? null : choice.place.nextWay();
            choice.place = place;
            if (place == null || place.isInTop() || claimsPlace()) {
                return true;
            }
        }
        return false;
    }

    private boolean claimsPlace() {
        return claims == null || place == null || claims.take(place);
    }

    private boolean mayGoOn() {
        // A whole program is never narrowed, since its search says how far it got.
        if (!findings.cannotPass() && !(execution.program instanceof WholeProgram)) {
            execution.layout.reconsiderAfter(steps);
        }
        if (steps == recruitingStep) {
            recruit.run();
        }
        if (++steps % STEPS_BETWEEN_CLOCK_READINGS == 0 && isOutOfTime()) {
            String sentence = "The search reached its time limit after " + findings.executions() + " executions.";
            throw new Abandoned(new Limit(Limit.Kind.TIME, sentence));
        }
        return !order.isHopeless(steps)
                && (options.keepGoing() || !findings.cannotPass() || ++stepsAfterDefect < SIMPLIFYING_STEPS);
    }

    private boolean isOutOfTime() {
        if (execution.program instanceof WholeProgram) {
            options.progress().accept(order::progress);
        }
        return outOfTime.getAsBoolean();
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
            if (reads ? action.form.indivisible() : !action.form.indivisible()) {
                contest(actor, graph.history(action.location));
            }
            Choice repeated = reads ? RepeatedRead.of(execution, actor, findings) : null;
            if (repeated != null) {
                return repeated;
            }
            return reads ? new ReadChoice(execution, actor, action) : new WriteChoice(execution, actor, action);
        }
        return null;
    }

    private @Nullable Choice end() {
        Choice guess = buffering.guess();
        if (guess == null && graph.guesses() == 0 && (place == null || !place.isInTop() || claimsPlace())) {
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
            int since = execution.waitingSince[actor];
            if (since == Execution.AWAKE
                    ? !action.isLast
                    : graph.history(action.location()).hasWriteSince(since)) {
                return actor;
            }
        }
        return -1;
    }

    /** The actor is about to write: marks the reads that could have waited for that. */
    private void contest(int actor, History history) {
        Event latest = graph.latest(actor);
        boolean cyclic = buffering.isActive();
        int since = execution.waitingSince[actor];
        // An actor that was waiting itself was no rival until a write woke it.
        boolean rival = cyclic || since == Execution.AWAKE;
        for (int i = 0; i < history.accessCount(); i++) {
            Event access = history.access(i);
            if (access.node.isWrite) {
                rival |= access.stamp >= since;
            } else if (rival && access.thread != actor && (cyclic || latest == null || !access.causes(latest))) {
                access.contested = true;
            }
        }
    }
}
