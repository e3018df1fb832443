package dev.reftorture.explorer.graph;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Location;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.Word;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What memory holds in the execution at hand: before the actors, and after the latest writes. */
public final class Contents {

    private final Graph graph;
    private final Program program;

    /** By word: its value after set-up, unless that depends on the execution's blocks. */
    private final Values afterSetUp = new Values();

    /** By word: what the final phase has made of it. */
    private final Values afterActors = new Values();

    public Contents(Graph graph, Program program) {
        this.graph = graph;
        this.program = program;
    }

    /** The value that a write of an actor, or the initial one, gives its location. */
    public long valueOf(Event write, Location location) {
        if (write.thread != Event.NO_THREAD) {
            return write.node.value;
        }
        return location.word().read(location.address(), location.size(), this::initial);
    }

    public long latest(Word word) {
        if (afterActors.has(word)) {
            return afterActors.get(word);
        }
        long value = initial(word);
        for (int i = 0; i < word.locations().size(); i++) {
            Location location = word.locations().get(i);
            History history = graph.history(location);
            if (history.lastRank() > 0) {
                long part = history.write(history.lastRank()).node.value;
                value = location.size() == Wide.BYTES
                        ? location.extract(part, word.address, Long.BYTES)
                        : Bytes.insert(value, Bytes.offsetInWord(location.address()), location.size(), part);
            }
        }
        return value;
    }

    /** What the access would see of the latest writes. */
    public long latest(Action action) {
        Operation.Access access = action.access();
        return action.word().read(access.address(), access.size(), this::latest);
    }

    /** Carries out a write of set-up or of the final phase. */
    public void write(int thread, Node write) {
        Values after = thread == graph.setUp() ? afterSetUp : afterActors;
        write.action.word().write(write.action.access(), write.value, this::latest, after::put);
    }

    /** Whether no write has given any byte to this read. */
    public boolean isUnwritten(Event read) {
        for (Event write = read.source; write != null && write.thread != Event.NO_THREAD; ) {
            Event merged = graph.pairedRead(write);
            if (merged == null || write.node.overlaps(read.node)) {
                return false;
            }
            write = merged.source;
        }
        return IntStream.range(0, Math.min(read.stamp, graph.firstConcurrent()))
                .mapToObj(graph::event)
                .noneMatch(write -> write.node.isWrite && write.node.overlaps(read.node));
    }

    public void forgetFinalPhase() {
        afterActors.known.clear();
    }

    public static boolean isUndefined(long value, int size) {
        return size >= Integer.BYTES && value == Bytes.truncate(Allocation.UNDEFINED_WORD, size);
    }

    private long initial(Word word) {
        if (afterSetUp.has(word)) {
            return afterSetUp.get(word);
        }
        if (graph.heap.covers(word.address)) {
            Block block = graph.heap.containing(word.address);
            return block == null || block.request().zeroed() ? 0 : Allocation.UNDEFINED_WORD;
        }
        afterSetUp.put(word, program.initialWord(word.address));
        return afterSetUp.get(word);
    }

    private static final class Values {
        private final BitSet known = new BitSet();
        private long[] values = new long[16];

        boolean has(Word word) {
            return known.get(word.id);
        }

        long get(Word word) {
            return values[word.id];
        }

        void put(Word word, long value) {
            if (word.id >= values.length) {
                values = Arrays.copyOf(values, 2 * word.id);
            }
            values[word.id] = value;
            known.set(word.id);
        }
    }
}
