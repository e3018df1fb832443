package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;

/** A guess takes the newest write as its source, or waits for a later one. */
final class BindChoice extends Choice {
    private final Event read;
    private final Event write;
    private final int waitingSince;
    private int tried;

    BindChoice(Execution execution, Event read, Event write) {
        super(execution);
        this.read = read;
        this.write = write;
        waitingSince = read.waitingSince;
    }

    @Override
    boolean next() {
        undo();
        if (tried++ == 0) {
            if (bind(execution, read, write)) {
                return true;
            }
            tried++;
        }
        graph.setSource(read, null);
        read.waitingSince = tried == 2 ? mark : waitingSince;
        return tried == 2;
    }

    /** Sets the source, and says whether the model allows that. */
    static boolean bind(Execution execution, Event read, Event write) {
        Graph graph = execution.graph;
        History history = graph.history(read);
        boolean taken = graph.isTaken(history, write.rank);
        graph.setSource(read, write);
        for (int i = 0; i < history.accessCount(); i++) {
            Event own = history.access(i);
            if (own.thread != read.thread || own.time() < 0) {
                continue;
            }
            boolean paired = own.node.pairedRead != null && own.node.pairedRead.index == read.index;
            boolean incoherent = own.index < read.index ? own.time() > read.time() : own.time() < read.time();
            if (incoherent || (paired && (taken || own.rank != write.rank + 1))) {
                return false;
            }
        }
        return execution.model.allows(graph, read);
    }
}
