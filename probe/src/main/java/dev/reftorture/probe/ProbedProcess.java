package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.probe.cpu.Cpu;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Region;
import dev.reftorture.probe.link.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One life of a library, from fresh globals. */
public final class ProbedProcess {
    /** Thread identities run from 0 to one less than this. */
    public static final int THREADS = Layout.THREADS;

    final ProbedLibrary library;
    final Cpu cpu;
    final List<Long> blocks = new ArrayList<>();

    /** The words of libraries that set-up has written. */
    final Set<Long> writtenInSetUp = new HashSet<>();

    /** Whether this is the life in which the libraries start, and that all others go on from. */
    final boolean isStartup;

    private final @Nullable Identity[] identities = new Identity[THREADS];

    /** What a thread keeps from one phase to the next, besides its thread-locals. */
    static final class Identity {
        record Destructor(long function, long argument) {}

        final int number;

        /** Its view of the memory that is no event. Only the run-time library's records of it are written here. */
        final Words words;

        final Deque<Destructor> destructors = new ArrayDeque<>();

        /** How often it holds each lock. */
        final Map<Long, Integer> held = new HashMap<>();

        /** The thread-specific keys that it has given a value. */
        final BitSet keysSet = new BitSet();

        final Clock clock = new Clock();
        long randomState;
        int cpu;

        int waits;

        private Identity(int number, Words words) {
            this.number = number;
            this.words = words;
            randomState = number;
        }
    }

    ProbedProcess(ProbedLibrary library, Cpu cpu, boolean isStartup) {
        this.library = library;
        this.cpu = cpu;
        this.isStartup = isStartup;
    }

    /** The address of each block that has been allocated so far, freed or not. */
    public List<Long> blocks() {
        return List.copyOf(blocks);
    }

    /** Ends the execution unless the code's pointer leads to memory that the machine knows. */
    public void requireShared(long address, String what, Machine machine, Supplier<Site> site) {
        Region region = library.space.regionOf(address);
        if (region == Region.LIBRARY_VARIABLE) {
            machine.cannotSee(Place.CANNOT_SEE + what + ", which lies among a library's own variables", site);
        } else if (!Layout.HEAP.contains(address) && region != Region.VARIABLE) {
            machine.fatal("an invalid pointer to " + what, site);
        }
    }

    /**
     * The thread with this identity, as it acts through one phase's machine. Set-up and an actor may be the same
     * thread, with the same {@code pthread_self} and thread-locals.
     */
    public ProbedThread thread(int identity, Machine machine) {
        return thread(identity, machine, (name, _, site) -> {
            machine.cannotSee(Place.CANNOT_SEE + "a call of " + name + " at this stage", site);
            return 0;
        });
    }

    public ProbedThread thread(int number, Machine machine, ProbedThread.Callback callback) {
        if (number < 0 || number >= THREADS) {
            throw new IllegalArgumentException("The probe has threads 0 to " + (THREADS - 1) + ", not " + number);
        }
        Identity identity = identities[number];
        if (identity == null) {
            Words memory = library.space.memory;
            identity = new Identity(number, isStartup ? memory : new Words(memory::word));
            identities[number] = identity;
        }
        return new ProbedThread(this, identity, machine, callback);
    }
}
