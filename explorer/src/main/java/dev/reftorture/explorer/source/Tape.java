package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Gives a running thread the events of a known path, and leaves what follows to a subclass. */
abstract class Tape {
    final List<Node> path;
    private int played;
    private boolean stopped;
    private boolean diverged;

    Tape(Node end) {
        this(new ArrayList<>(Arrays.asList(end.latest(end.index + 1))));
    }

    Tape(List<Node> path) {
        this.path = path;
    }

    /** A tape for a thread that is known to return at this node. */
    static Tape finished(Node end) {
        return new Tape(end) {
            @Override
            Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site) {
                throw diverge();
            }

            @Override
            boolean runsAlone() {
                return false;
            }
        };
    }

    abstract Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site);

    final Node play(Operation operation, Dependencies dependencies, Supplier<Site> site) {
        if (stopped) {
            throw new Stop();
        }
        if (played == path.size()) {
            return beyondPath(operation, dependencies, site);
        }
        Node node = path.get(played);
        // Equal dependencies also show that a checkpoint has lost none.
        if (!node.action.operation.equals(operation)
                || (mustBeFollowed() && !node.action.dependencies.equals(dependencies))) {
            throw diverge();
        }
        played++;
        if (Objects.equals(node.next, Action.HALT)) {
            throw stop();
        }
        return node;
    }

    /** The run starts after so many events. */
    final void skip(int events) {
        played = events;
    }

    /** Adds an event that has just been played. */
    final Node lengthen(Node node) {
        path.add(node);
        played++;
        return node;
    }

    /** Whether no other actor has run on this instance of the program. Only then is the run worth a checkpoint. */
    boolean runsAlone() {
        return true;
    }

    /** Whether the code is known to have had this path. */
    boolean mustBeFollowed() {
        return true;
    }

    final Stop stop() {
        stopped = true;
        return new Stop();
    }

    final Stop diverge() {
        diverged = true;
        return stop();
    }

    final boolean isStopped() {
        return stopped;
    }

    /** After the run: the first known event that the code did not repeat, or else the last that it did. */
    final SourceLine placeOfDivergence() {
        return path.isEmpty()
                ? SourceLine.NONE
                : path.get(Math.min(played, path.size() - 1)).action.site.source();
    }

    /** After the run: whether the code did something else than the last time. */
    final boolean hasDiverged() {
        return diverged || played < path.size();
    }
}
