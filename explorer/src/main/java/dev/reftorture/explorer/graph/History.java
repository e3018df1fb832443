package dev.reftorture.explorer.graph;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Node;
import java.util.Arrays;

/** The accesses to one location in the execution at hand. */
public final class History {
    private Event[] writes = new Event[8];
    private Event[] accesses = new Event[8];
    private int writeCount = 1;
    private int accessCount;
    private int plainCount;
    private int blindCount;
    private int newestWrite = -1;

    History() {
        writes[0] = new Event(Event.NO_THREAD, 0, Node.root(), 0);
    }

    /** The write with this rank in coherence order. */
    public Event write(int rank) {
        return writes[rank];
    }

    public int lastRank() {
        return writeCount - 1;
    }

    /** The accesses in the order in which they were added. */
    public Event access(int index) {
        return accesses[index];
    }

    public int accessCount() {
        return accessCount;
    }

    public boolean hasBlindUpdate() {
        return blindCount > 0;
    }

    public boolean hasPlainAccess() {
        return plainCount > 0;
    }

    /** Whether there is a plain write for the access to race with. */
    public boolean hasPlainWriteBefore(Event access) {
        return Arrays.stream(writes, 1, writeCount)
                .anyMatch(write -> write.stamp < access.stamp && write.node.order == MemoryOrder.PLAIN);
    }

    public boolean hasWriteSince(int stamp) {
        return newestWrite >= stamp;
    }

    void add(Event access) {
        if (accessCount == accesses.length) {
            accesses = Arrays.copyOf(accesses, 2 * accessCount);
        }
        accesses[accessCount++] = access;
        blindCount += access.blind ? 1 : 0;
        plainCount += access.node.order == MemoryOrder.PLAIN ? 1 : 0;
    }

    void insert(Event write, int rank) {
        if (writeCount == writes.length) {
            writes = Arrays.copyOf(writes, 2 * writeCount);
        }
        for (int i = writeCount++; i > rank; i--) {
            place(writes[i - 1], i);
        }
        place(write, rank);
        write.firstRank = rank;
        write.previousNewestWrite = newestWrite;
        newestWrite = write.stamp;
    }

    void remove(Event newest) {
        accessCount--;
        blindCount -= newest.blind ? 1 : 0;
        plainCount -= newest.node.order == MemoryOrder.PLAIN ? 1 : 0;
        if (newest.node.isWrite) {
            writeCount--;
            for (int i = newest.rank; i < writeCount; i++) {
                place(writes[i + 1], i);
            }
            newestWrite = newest.previousNewestWrite;
        }
    }

    private void place(Event write, int rank) {
        writes[rank] = write;
        write.rank = rank;
    }
}
