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
import java.util.Collection;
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

        /** Never changed, so that a copy costs nothing however many there are. */
        record Blocks(long latest, @Nullable Blocks earlier) {}

        final int number;

        /** Its view of the memory that is no event. Only the run-time library's records of it are written here. */
        final Words words;

        final Deque<Destructor> destructors = new ArrayDeque<>(0);

        /** How often it holds each lock. */
        final Map<Long, Integer> held = new HashMap<>();

        /** The thread-specific keys that it has given a value. */
        final BitSet keysSet = new BitSet();

        /** The variable of each key that it has created. */
        final List<Long> keysCreated = new ArrayList<>();

        /** The buffers of {@code pthread_cleanup_push}. */
        final Deque<Long> cleanups = new ArrayDeque<>(0);

        /** Those that it has allocated. */
        @Nullable
        Blocks blocks;

        Clock clock = new Clock();
        long randomState;
        int cpu;

        int waits;

        Identity(int number, Words words) {
            this.number = number;
            this.words = words;
            randomState = number;
        }

        void continueFrom(Identity earlier) {
            words.continueFrom(earlier.words);
            replace(destructors, earlier.destructors);
            replace(keysCreated, earlier.keysCreated);
            replace(cleanups, earlier.cleanups);
            held.clear();
            held.putAll(earlier.held);
            keysSet.clear();
            keysSet.or(earlier.keysSet);
            blocks = earlier.blocks;
            clock = earlier.clock.copy();
            randomState = earlier.randomState;
            cpu = earlier.cpu;
            waits = earlier.waits;
        }

        private static <T> void replace(Collection<T> own, Collection<T> earlier) {
            own.clear();
            if (!earlier.isEmpty()) {
                own.addAll(earlier);
            }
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
        List<Long> all = new ArrayList<>();
        for (int number = THREADS - 1; number >= 0; number--) {
            Identity identity =
                    identities[number] == null && origin != null ? origin.identities[number] : identities[number];
            for (Identity.Blocks blocks = identity == null ? null : identity.blocks;
                    blocks != null;
                    blocks = blocks.earlier) {
                all.add(blocks.latest);
            }
        }
        return all.reversed();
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
            identity = newIdentity(number);
            Identity earlier = origin == null ? null : origin.identities[number];
            if (earlier != null) {
                identity.continueFrom(earlier);
            }
            identities[number] = identity;
        }
        return new ProbedThread(this, identity, machine, callback);
    }

    Identity newIdentity(int number) {
        Words memory = library.space.memory;
        return new Identity(number, isStartup ? memory : new Words(memory::word));
    }
}
