package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.source.Node;
import java.util.List;
import java.util.Set;

/** The reductions of one worker, as its search asks for them. */
public final class Reductions {
    public final Symmetry symmetry;
    public final Waiting waiting;
    public final BlindUpdates blindUpdates;

    private final Scope scope;
    private final Assumptions assumptions;
    private final Groups groups;
    private long reached;
    private long reachedWhenConfirmed;

    public Reductions(Scope scope, Assumptions assumptions) {
        this.scope = scope;
        this.assumptions = assumptions;
        groups = new Groups(scope);
        symmetry = new Symmetry(scope, assumptions);
        waiting = new Waiting(scope, assumptions);
        blindUpdates = new BlindUpdates(scope.graph(), scope.trees(), assumptions);
    }

    /** Call between passes. It holds for every worker. */
    public void use(Set<Reduction> wanted) {
        assumptions.inUse = wanted;
        assumptions.groups = wanted.contains(Reduction.SYMMETRY) ? groups.find() : List.of();
    }

    /** This can lose executions, so it is only for a search that has proved long. */
    public void cutLongSpins() {
        assumptions.cutsLongSpins = true;
    }

    public boolean cutsLongSpins() {
        return assumptions.cutsLongSpins;
    }

    public void startPass() {
        symmetry.startPass();
        waiting.startPass();
        blindUpdates.startPass();
    }

    /** Takes each event of an actor, once it is part of a real execution. */
    public void observe(Event event) {
        Node node = event.node;
        if (!node.observed) {
            node.observed = true;
            node.reached = true;
            reached++;
            waiting.observe(node);
            groups.observe(node);
        }
        if (blindUpdates.haveOccurred()) {
            blindUpdates.observe(event);
        }
    }

    /**
     * Checks the assumptions against all that this worker has seen, and refutes those that are wrong. Call it after every worker's pass.
     *
     * @param last whether a verdict rests on this pass. Any other is checked only if it has brought much that is new
     */
    public void confirm(boolean last) {
        if (!last && reached < 2 * reachedWhenConfirmed) {
            return;
        }
        reachedWhenConfirmed = reached;
        // This comes first, since it adds the mirrored paths, on which a thread may wait too.
        for (Group group : assumptions.groups) {
            if (!groups.holds(group)) {
                symmetry.giveUp(group);
            }
        }
        for (int actor = 0; actor < scope.graph().actors; actor++) {
            waiting.confirm(actor);
        }
    }
}
