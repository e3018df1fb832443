package dev.reftorture.explorer.search;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Operation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the one execution that a schedule describes, checking every move as the search would. */
final class Replayer {
    private static final String FORBIDDEN = "the model does not allow that";

    private final Execution execution;
    private final Graph graph;
    private final Findings findings;
    private final Inspector inspector;
    private final Schedule schedule;

    Replayer(Execution execution, Schedule schedule) {
        this.execution = execution;
        this.schedule = schedule;
        graph = execution.graph;
        findings = new Findings(execution, Long.MAX_VALUE);
        inspector = new Inspector(execution, findings, true);
    }

    Replay run() {
        Phases phases = new Phases(execution, inspector, findings);
        if (phases.setUp()) {
            for (int index = 0; index < schedule.moves().size(); index++) {
                String obstacle = make(index, schedule.moves().get(index));
                if (obstacle != null) {
                    return diverged("at move " + (index + 1) + ", " + obstacle);
                }
                inspector.inspectNewEvents();
            }
            if (sameCause().isEmpty() && execution.isSettled()) {
                phases.conclude();
            }
        }
        return sameCause()
                .or(this::sameKind)
                .<Replay>map(Replay.Reproduced::new)
                .orElseGet(() -> diverged("the same moves do not lead to its defect"));
    }

    static Replay diverged(String reason) {
        return new Replay.Diverged("The code no longer follows the witness: " + reason + ".");
    }

    private Optional<Failure> sameCause() {
        return findings.failures().stream()
                .filter(failure -> failure.defect().cause().equals(schedule.cause()))
                .findFirst();
    }

    /** A cause names source lines, which move when the file is edited. */
    private Optional<Failure> sameKind() {
        return findings.failures().stream()
                .filter(failure ->
                        schedule.cause().startsWith(failure.defect().cause().split(" ", 2)[0]))
                .findFirst();
    }

    /** Returns what stands in the way, or null. */
    private @Nullable String make(int index, Schedule.Move move) {
        int actor = move.actor();
        if (actor < 0 || actor >= graph.actors) {
            return "there is no actor " + actor;
        }
        Action action = execution.next(actor);
        String kind = Schedules.kindOf(action);
        if (action.isLast || !kind.equalsIgnoreCase(move.kind().strip())) {
            return findings.names().thread(actor) + "'s next event is '" + kind + "', not '" + move.kind() + "'";
        }
        boolean interrupts = execution.updatingActor() >= 0 && execution.updatingActor() != actor;
        if (interrupts || (move.fails() && !action.mayFail)) {
            return FORBIDDEN;
        }
        if (action.location == null) {
            execution.addOther(actor, action);
            return null;
        }
        boolean made =
                action.operation instanceof Operation.Read ? read(index, move, action) : write(index, move, action);
        return made ? null : FORBIDDEN;
    }

    private boolean read(int index, Schedule.Move move, Action action) {
        if (move.choice() > index) {
            long value = action.location().size() == Wide.BYTES
                    ? Wide.of(move.value(), requireNonNullElse(move.upper(), 0L))
                    : move.value();
            graph.addRead(move.actor(), graph.tip(move.actor()).child(value, move.fails()), null, false);
            return execution.model.buffersLoads();
        }
        int rank = 0;
        if (move.choice() >= 0) {
            Event source = move.choice() == index ? null : graph.event(graph.firstConcurrent() + move.choice());
            if (source == null || !source.node.isWrite || !action.location().equals(source.node.action.location)) {
                return false;
            }
            rank = source.rank;
        }
        return (!move.fails() || execution.mayFail(action))
                && new ReadChoice(execution, move.actor(), action).read(rank, move.fails());
    }

    private boolean write(int index, Schedule.Move move, Action action) {
        if (!new WriteChoice(execution, move.actor(), action).take(move.fails() ? -1 : move.choice())) {
            return false;
        }
        Event write = graph.event(graph.size() - 1);
        for (int earlier = 0; earlier < index; earlier++) {
            Event read = graph.event(graph.firstConcurrent() + earlier);
            if (read.node.isRead && schedule.moves().get(earlier).choice() == index) {
                boolean matches = write.node.isWrite && read.sameLocation(write) && read.node.value == write.node.value;
                if (!matches || !BindChoice.bind(execution, read, write)) {
                    return false;
                }
            }
        }
        return true;
    }
}
