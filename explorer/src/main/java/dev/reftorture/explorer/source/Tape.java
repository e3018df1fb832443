package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Stop;
import java.util.function.Supplier;

/** Gives a running thread the events of a known path, and leaves what follows to a subclass. */
abstract class Tape {
    private final Node[] path;
    private int played;
    private boolean stopped;
    private boolean diverged;

    Tape(Node end) {
        path = end.latest(end.index + 1);
    }

    /** A tape for a thread that is known to return at this node. */
    static Tape finished(Node end) {
        return new Tape(end) {
            @Override
            Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site) {
                throw diverge();
            }
        };
    }

    abstract Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site);

    final Node play(Operation operation, Dependencies dependencies, Supplier<Site> site) {
        if (stopped) {
            throw new Stop();
        }
        if (played == path.length) {
            return beyondPath(operation, dependencies, site);
        }
        if (!path[played].action.operation.equals(operation)) {
            throw diverge();
        }
        return path[played++];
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
        return path.length == 0 ? SourceLine.NONE : path[Math.min(played, path.length - 1)].action.site.source();
    }

    /** After the run: whether the code did something else than the last time. */
    final boolean hasDiverged() {
        return diverged || played < path.length;
    }
}
