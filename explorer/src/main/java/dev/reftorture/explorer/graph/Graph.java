package dev.reftorture.explorer.graph;

import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.source.Location;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One execution, which grows and shrinks like a stack. Threads are numbered: the actors, then set-up, then the final
 * phase. Only the actors' accesses have sources and ranks.
 */
public final class Graph {
    public final int actors;
    public final Heap heap;

    private final Event[][] threads;
    private final Node[] tips;
    private Event[] events = new Event[64];
    private History[] histories = new History[0];
    private int size;
    private int guesses;
    private final List<Event> listed = new ArrayList<>();

    /** Whether a read has synchronised only because a later store continued a release sequence, in any execution so far. */
    boolean continuedASequence;

    public Graph(int actors, Range heapRange) {
        this.actors = actors;
        heap = new Heap(heapRange, actors);
        threads = new Event[actors + 2][0];
        tips = new Node[actors + 2];
        Arrays.setAll(tips, _ -> Node.root());
    }

    public int setUp() {
        return actors;
    }

    public int finalPhase() {
        return actors + 1;
    }

    public int size() {
        return size;
    }

    /** The stamp of the first event after set-up. */
    public int firstConcurrent() {
        return length(setUp());
    }

    public Event event(int stamp) {
        return events[stamp];
    }

    public Event event(int thread, int index) {
        return threads[thread][index];
    }

    public int length(int thread) {
        return tips[thread].index + 1;
    }

    /** The node of the thread's latest event, or its root. */
    public Node tip(int thread) {
        return tips[thread];
    }

    public @Nullable Event latest(int thread) {
        int index = tips[thread].index;
        return index < 0 ? null : threads[thread][index];
    }

    /** Gives a thread that has no events another tree, or for a while one that has ended another end. */
    public void plant(int thread, Node root) {
        tips[thread] = root;
    }

    public History history(Location location) {
        if (location.id() >= histories.length) {
            int known = histories.length;
            histories = Arrays.copyOf(histories, 2 * location.id() + 1);
            for (int id = known; id < histories.length; id++) {
                histories[id] = new History();
            }
        }
        return histories[location.id()];
    }

    public History history(Event access) {
        return history(access.node.action.location());
    }

    /** The events whose operations are {@link Operation.Listed}, the oldest first. */
    public List<Event> listed() {
        return listed;
    }

    public boolean hasContinuedASequence() {
        return continuedASequence;
    }

    /** Whether program order and reads-from lead from one event to another. Either may be set-up's. */
    public boolean leadsTo(Event one, Event other) {
        return (one.thread < actors && other.thread < actors) ? one.causes(other) : one.stamp < other.stamp;
    }

    /** How many reads have a guessed value and no source yet. */
    public int guesses() {
        return guesses;
    }

    /** The read that the write must directly follow the source of, if any. */
    public @Nullable Event pairedRead(Event write) {
        Node read = write.node.pairedRead;
        return read == null ? null : threads[write.thread][read.index];
    }

    /** Whether a read-modify-write follows the write with this rank, so that no other write can. */
    public boolean isTaken(History history, int rank) {
        Event read = rank == history.lastRank() ? null : pairedRead(history.write(rank + 1));
        return read != null && read.source != null;
    }

    /** Adds an event that is no access of an actor. */
    public Event add(int thread, Node node) {
        Event event = push(thread, node);
        if (node.isFence) {
            Synchronisation.acquire(this, event);
        } else if (node.action.operation instanceof Operation.Listed) {
            listed.add(event);
        } else {
            heap.add(event);
        }
        return event;
    }

    /** The latest write up to this one that is no blind update. */
    public Event startOfRun(Event write) {
        Event start = write;
        while (start.blind) {
            start = history(write).write(start.rank - 1);
        }
        return start;
    }

    public Event addRead(int thread, Node node, @Nullable Event source, boolean blind) {
        Event read = push(thread, node);
        read.blind = blind;
        read.contested = false;
        read.waitingSince = size;
        history(read).add(read);
        guesses++;
        setSource(read, source);
        if (source != null && source.thread != Event.NO_THREAD) {
            Event cause = source;
            for (; cause.blind; cause = history(read).write(cause.rank - 1)) {
                if (!blind) {
                    Synchronisation.join(read.causes, cause.causes);
                }
            }
            if (cause.thread != Event.NO_THREAD) {
                Synchronisation.join(read.causes, cause.causes);
            }
            Synchronisation.acquire(this, read);
        }
        return read;
    }

    public Event addWrite(int thread, Node node, int rank) {
        Event write = push(thread, node);
        write.blind = node.pairedRead != null && threads[thread][node.pairedRead.index].blind;
        History history = history(write);
        history.add(write);
        history.insert(write, rank);
        return write;
    }

    /** Binds a guess to a write, or with null makes it a guess again. */
    public void setSource(Event read, @Nullable Event source) {
        guesses += (source == null ? 1 : 0) - (read.source == null ? 1 : 0);
        read.source = source;
    }

    /** Removes the newest events until this many are left. */
    public void truncate(int remaining) {
        while (size > remaining) {
            Event event = events[--size];
            Node node = event.node;
            tips[event.thread] = node.previous();
            if (node.action.operation instanceof Operation.Listed) {
                listed.removeLast();
            } else if (node.action.location == null || !node.isAccess()) {
                heap.remove(event);
            } else {
                history(event).remove(event);
                guesses -= node.isRead && event.source == null ? 1 : 0;
            }
        }
    }

    private Event push(int thread, Node node) {
        Event[] own = node.index < threads[thread].length ? threads[thread] : grow(thread, node);
        Event event = own[node.index];
        event.node = node;
        event.source = null;
        event.blind = false;
        event.stamp = size;
        if (size == events.length) {
            events = Arrays.copyOf(events, 2 * size);
        }
        events[size++] = event;
        tips[thread] = node;
        if (thread < actors) {
            Event before = node.index == 0 ? null : own[node.index - 1];
            for (int actor = 0; actor < actors; actor++) {
                event.happensBefore[actor] = before == null ? 0 : before.happensBefore[actor];
                event.causes[actor] = before == null ? 0 : before.causes[actor];
            }
            event.tied = before == null ? -1 : before.tied;
            event.happensBefore[thread] = node.index + 1;
            event.causes[thread] = node.index + 1;
        }
        return event;
    }

    private Event[] grow(int thread, Node filler) {
        Event[] grown = Arrays.copyOf(threads[thread], 2 * filler.index + 8);
        for (int index = threads[thread].length; index < grown.length; index++) {
            grown[index] = new Event(thread, index, filler, actors);
        }
        threads[thread] = grown;
        return grown;
    }
}
