package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One life of a library, from fresh globals. Only the latest one to start may run. */
public final class ProbedProcess {
    /** Thread identities run from 0 to one less than this. */
    public static final int THREADS = Probe.THREADS;

    final ProbedLibrary library;
    final UnseenWrites unseenWrites = new UnseenWrites();

    final List<Long> blocks = new ArrayList<>();

    private final Map<Integer, Identity> identities = new HashMap<>();

    /** What a thread keeps from one phase to the next, besides its thread-locals. */
    static final class Identity {
        record Destructor(long function, long argument) {}

        final int number;
        final Deque<Destructor> destructors = new ArrayDeque<>();

        /** How often it holds each mutex. */
        final Map<Long, Integer> held = new HashMap<>();

        /** The thread-specific keys that it has given a value. */
        final BitSet keysSet = new BitSet();

        private Identity(int number) {
            this.number = number;
        }
    }

    ProbedProcess(ProbedLibrary library) {
        this.library = library;
        synchronized (Probe.INSTANCE) {
            library.variables.reset();
            library.variables.ranges().forEach(unseenWrites::watch);
        }
    }

    /** The address of each block that has been allocated so far, freed or not. */
    public List<Long> blocks() {
        return List.copyOf(blocks);
    }

    /** Ends the execution unless the code's pointer leads to memory that the machine knows. */
    public void requireShared(long address, String what, Machine machine, Supplier<Site> site) {
        if (!Probe.HEAP.contains(address) && !library.variables.contains(address)) {
            if (Probe.isMapped(address) && !Probe.STACKS.contains(address)) {
                machine.cannotSee(Call.CANNOT_SEE + what + ", which an uninstrumented library allocated", site);
            } else {
                machine.fatal("an invalid pointer to " + what, site);
            }
        }
    }

    /**
     * The thread with this identity, as it acts through one phase's machine. Set-up and an actor may be the same
     * thread, with the same {@code pthread_self} and thread-locals.
     */
    public ProbedThread thread(int identity, Machine machine) {
        return thread(identity, machine, (name, _, _) -> {
            throw new IllegalStateException("Nothing answers " + name + ".");
        });
    }

    public ProbedThread thread(int identity, Machine machine, ProbedThread.Callback callback) {
        if (identity < 0 || identity >= THREADS) {
            throw new IllegalArgumentException("The probe has threads 0 to " + (THREADS - 1) + ", not " + identity);
        }
        return new ProbedThread(this, identities.computeIfAbsent(identity, Identity::new), machine, callback);
    }
}
