package dev.reftorture.explorer.graph;

import dev.reftorture.explorer.source.Location;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import org.jspecify.annotations.Nullable;

/** A place in an execution. The graph reuses it for whichever node the thread has there, so do not keep one. */
public final class Event {
    /** The thread of a location's initial write. */
    public static final int NO_THREAD = -1;

    public final int thread;
    public final int index;

    public Node node;

    /** How many events were added before it. */
    public int stamp = -1;

    /** For a read, the write that it saw; null while its value is a guess. */
    public @Nullable Event source;

    /** For a write, its place in its location's coherence order, where the initial write has 0. */
    public int rank;

    /** For a write, its rank when it was added. */
    public int firstRank;

    /** For a read, whether another thread was since seen to have a write that this could have waited for. */
    public boolean contested;

    /** For a guess, the stamp from which on a write may still be its source. */
    public int waitingSince;

    /** Whether it is part of an update whose place among its neighbours in coherence order makes no difference. */
    public boolean blind;

    /** Kept for symmetry: the actors, a bit for each, whose events up to this index have not differed from this thread's. */
    public int tied;

    /** Kept for symmetry: the stamp before which a read has passed over every write. */
    public int passedOver;

    /** For each actor, how many of its events happen before this one, or are this one. */
    final int[] happensBefore;

    /** The same for program order and reads-from. One blind update does not lead to the next. */
    final int[] causes;

    int previousNewestWrite;

    Event(int thread, int index, Node node, int actors) {
        this.thread = thread;
        this.index = index;
        this.node = node;
        happensBefore = new int[actors];
        causes = new int[actors];
    }

    /** C11's happens-before between actors' events, made reflexive. */
    public boolean happensBefore(Event later) {
        return index < later.happensBefore[thread];
    }

    /** Whether program order and reads-from lead from this event of an actor to that one. */
    public boolean causes(Event later) {
        return index < later.causes[thread];
    }

    /**
     * Orders the accesses to one location as the extended coherence order does: a read lies between the write that it
     * saw and the next one. A guess has -1.
     */
    public int time() {
        if (!node.isRead) {
            return 2 * rank;
        }
        return source == null ? -1 : 2 * source.rank + 1;
    }

    public boolean sameLocation(Event other) {
        Location mine = node.action.location;
        Location theirs = other.node.action.location;
        return mine != null && theirs != null && mine.id() == theirs.id();
    }

    public Operation operation() {
        return node.action.operation;
    }
}
