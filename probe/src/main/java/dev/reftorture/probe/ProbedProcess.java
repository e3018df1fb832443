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

    /** Null unless this is a whole program, which may start threads and end. */
    final @Nullable Breakage breakage;

    /** The process that this one goes on from, whose threads it copies as they are needed. */
    private final @Nullable ProbedProcess origin;

    /** The words of libraries that set-up has written. */
    final Set<Long> writtenInSetUp;

    /** Whether this is the life in which the libraries start, and that all others go on from. */
    final boolean isStartup;

    boolean countsAsCoverage;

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

        /** The variable of each key that it has created. */
        final List<Long> keysCreated = new ArrayList<>();

        /** The buffers of {@code pthread_cleanup_push}. */
        final Deque<Long> cleanups = new ArrayDeque<>();

        Clock clock = new Clock();
        long randomState;
        int cpu;

        int waits;

        private Identity(int number, Words words) {
            this.number = number;
            this.words = words;
            randomState = number;
        }

        Identity(Identity earlier) {
            this(earlier.number, new Words(earlier.words::word));
            destructors.addAll(earlier.destructors);
            held.putAll(earlier.held);
            keysSet.or(earlier.keysSet);
            keysCreated.addAll(earlier.keysCreated);
            cleanups.addAll(earlier.cleanups);
            clock = earlier.clock.copy();
            randomState = earlier.randomState;
            cpu = earlier.cpu;
            waits = earlier.waits;
        }
    }

    ProbedProcess(ProbedLibrary library, Cpu cpu, boolean isStartup, @Nullable Breakage breakage) {
        this.library = library;
        this.cpu = cpu;
        this.isStartup = isStartup;
        this.breakage = breakage;
        writtenInSetUp = new HashSet<>();
        countsAsCoverage = breakage != null && breakage.fault() == Breakage.Fault.NONE;
        origin = null;
    }

    private ProbedProcess(ProbedProcess origin) {
        this.origin = origin;
        library = origin.library;
        cpu = origin.cpu;
        isStartup = false;
        breakage = origin.breakage;
        writtenInSetUp = origin.writtenInSetUp;
        blocks.addAll(origin.blocks);
        countsAsCoverage = origin.countsAsCoverage;
    }

    /** See {@link ProbedLibrary#unreachedLines}. */
    public void countAsCoverage() {
        countsAsCoverage = true;
    }

    /** Only after set-up, and this one must not run again. */
    public ProbedProcess copy() {
        return new ProbedProcess(this);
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
            Identity earlier = origin == null ? null : origin.identities[number];
            identity = earlier != null
                    ? new Identity(earlier)
                    : new Identity(number, isStartup ? memory : new Words(memory::word));
            identities[number] = identity;
        }
        return new ProbedThread(this, identity, machine, callback);
    }
}
