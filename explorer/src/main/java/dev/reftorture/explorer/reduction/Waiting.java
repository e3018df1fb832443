package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Location;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes a spin lock cost what a mutex does, and a compare-exchange loop what a fetch-and-add does. A read is <em>futile</em> if it changes
 * nothing and the thread comes back to it, so the thread waits for a better value. A load is <em>binding</em> if the update after it starts over
 * on any other value, so that update sees the load's own source.
 *
 * <p>Why nothing is lost: taking such a {@link Detour} out of an execution leaves one that is allowed too, with the same writes and no more
 * order. So it has the same outcome and no fewer defects, provided that the thread then does the same, which {@link DetourCheck} tries. A thread
 * that would wait for ever is no longer taken to wait there, so that the search shows its rounds.
 */
public final class Waiting {
    private static final int NO = -1;

    /** Each pair of values is tried. */
    private static final int MOST_VALUES = 128;

    private final Scope scope;
    private final Assumptions assumptions;
    private final List<Assumptions.@Nullable Values> values = new ArrayList<>();
    private final List<Judged> taken = new ArrayList<>();
    private boolean inUse;
    private int refutedSites;

    /** A read that the search has taken for futile or binding. */
    private record Judged(int actor, Node step, boolean binding) {
        Node read() {
            return step.isRead ? step : step.previous();
        }
    }

    Waiting(Scope scope, Assumptions assumptions) {
        this.scope = scope;
        this.assumptions = assumptions;
    }

    void startPass() {
        inUse = assumptions.inUse.contains(Reduction.WAITING);
        refutedSites = assumptions.noWaits.size();
    }

    /** A read that is left out might have raced with a plain access. */
    void observe(Node node) {
        if (node.isAccess()) {
            Assumptions.Values known = valuesOf(node.action);
            Location location = node.action.location();
            known.held.add(
                    scope.contents().valueOf(scope.graph().history(location).write(0), location));
            known.held.add(node.value);
            if (scope.forbidsRaces() && node.order == MemoryOrder.PLAIN) {
                known.hasPlainAccess = true;
            }
        }
    }

    /** Whether {@link #isFutile} has anything to look at. */
    public boolean mayBeFutile(Node read) {
        return inUse && read.futility != NO;
    }

    /** Takes a read, or the failure of an exclusive store. */
    public boolean isFutile(int actor, Node read) {
        return mayBeFutile(read) && holds(new Judged(actor, read, false));
    }

    /** The write that the actor's next read must see, if it follows a binding load. */
    public @Nullable Event boundSource(int actor) {
        Event load = inUse ? scope.graph().latest(actor) : null;
        return load != null && load.node.isRead && load.node.binding != NO && holds(new Judged(actor, load.node, true))
                ? load.source
                : null;
    }

    /** Whether the actor's next read is futile on the latest write. */
    public boolean isStuck(int actor) {
        Node tip = scope.graph().tip(actor);
        Action next = tip.knownNext();
        if (!inUse || next == null || !Detours.mayBePartOfOne(next, scope.forbidsRaces())) {
            return false;
        }
        History history = scope.graph().history(next.location());
        return isFutile(
                actor, tip.child(scope.contents().valueOf(history.write(history.lastRank()), next.location()), false));
    }

    public void giveUpAt(Site site) {
        assumptions.noWaits.add(site);
        assumptions.refute();
    }

    void confirm(int actor) {
        if (!inUse) {
            return;
        }
        List.copyOf(taken).stream().filter(judged -> judged.actor == actor).forEach(this::holds);
        if (assumptions.waits.isEmpty()) {
            return;
        }
        DetourCheck check = new DetourCheck(scope.trees(), actor);
        for (Node node : scope.trees().reached(actor)) {
            Action next = node.knownNext();
            if (next != null && next.operation instanceof Operation.Read && assumptions.waits.contains(next.site)) {
                addDetours(actor, node, next, check);
            }
        }
        check.sitesThatFail().forEach(this::giveUpAt);
        if (check.wasSampled()) {
            assumptions.restsOnASample = true;
        }
    }

    /** For every value, since another worker may have left out what leads here. */
    private void addDetours(int actor, Node origin, Action next, DetourCheck check) {
        for (long value : possibleValues(next)) {
            List<Judged> ways = new ArrayList<>(List.of(
                    new Judged(actor, origin.child(value, false), false),
                    new Judged(actor, origin.child(value, false), true)));
            if (next.mayFail && next.writesAfterReading(value)) {
                ways.add(new Judged(actor, origin.child(value, true), false));
            }
            Node read = origin.child(value, false);
            if (next.form == Form.EXCLUSIVE && scope.trees().next(actor, read).mayFail) {
                ways.add(new Judged(actor, read.child(0, true), false));
            }
            for (Judged way : ways) {
                Detours detours = detoursOf(way);
                if (detours != null) {
                    detours.found.forEach(detour ->
                            check.add(detour, way.binding, valuesOf(next).held.size()));
                    // Otherwise the thread could be stuck inside, where the search would have it go on.
                    if (!detours.waitedOn.stream().allMatch(stuck -> isFutile(actor, origin.child(stuck, false)))) {
                        giveUpAt(next.site);
                    }
                }
            }
        }
    }

    /** A yes holds until the location gets another value, or the site is given up. */
    private boolean holds(Judged judged) {
        Node read = judged.step;
        int before = judged.binding ? read.binding : read.futility;
        int now = before == NO ? NO : valuesOf(read.action).version() + refutedSites;
        if (before != now) {
            now = detoursOf(judged) == null ? NO : now;
            if (now != NO && before == 0) {
                taken.add(judged);
                assumptions.waits.add(judged.read().action.site);
            } else if (now == NO && before != 0 && !assumptions.noWaits.contains(judged.read().action.site)) {
                assumptions.refute();
            }
            read.binding = judged.binding ? now : read.binding;
            read.futility = judged.binding ? read.futility : now;
        }
        return now != NO;
    }

    private @Nullable Detours detoursOf(Judged judged) {
        Action action = judged.read().action;
        Assumptions.Values known = valuesOf(judged.step.action);
        if (!judged.read().isRead
                || !Detours.mayBePartOfOne(action, scope.forbidsRaces())
                || (judged.binding && action.form != Form.SINGLE)
                || known.hasPlainAccess
                || known.held.size() > MOST_VALUES
                || (!assumptions.noWaits.isEmpty() && assumptions.noWaits.contains(action.site))) {
            return null;
        }
        Detours detours = new Detours(scope, judged.actor, judged.read().previous(), () -> possibleValues(action));
        return (judged.binding ? detours.restartOnAnyOther(judged.step) : detours.leadBack(judged.step))
                ? detours
                : null;
    }

    private Collection<Long> possibleValues(Action read) {
        return new TreeSet<>(valuesOf(read).held);
    }

    private Assumptions.Values valuesOf(Action access) {
        int id = access.location().id();
        while (values.size() <= id) {
            values.add(null);
        }
        Assumptions.Values known = values.get(id);
        if (known == null) {
            known = assumptions.valuesAt(access.location());
            values.set(id, known);
        }
        return known;
    }
}
