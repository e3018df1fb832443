package dev.reftorture.probe;

import dev.reftorture.probe.elf.Architecture;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What the executions of one library took for granted. */
final class Caveats {
    enum Fixed {
        CLOCK("Clocks were fixed: time passed only where the code slept, timed out or kept asking."),
        RANDOM("Random numbers were fixed."),
        CPUS("The code was told of " + Processors.COUNT + " CPUs."),
        FEATURES("The CPU claimed no optional instructions, so code that asks took its plainest path."),
        NO_MEMBARRIER("The kernel claimed to have no membarrier, so code that asks used fences."),
        WAITS(
                "Where a search was large, it left out spurious wakes, and executions in which a thread waits twice on futexes or condition variables."),
        ALL_WAITS("Where a search was still too large, it left out every execution in which a thread waits on them."),
        NO_EXIT_HANDLERS("main left by pthread_exit, so no static destructor and no handler of atexit was run."),
        ATOMIC_WAIT(
                "std::atomic's notify was taken never to miss a waiter, as the standard says. libstdc++'s own can, after a store that is not seq_cst."),
        EARLY_BLOCK("A block that a library allocated as it started was freed, and no later use of it was looked for.");

        private final String sentence;

        Fixed(String sentence) {
            this.sentence = sentence;
        }
    }

    private static final int MOST_PLACES = 12;

    private final Architecture architecture;
    private final Set<Fixed> fixed = EnumSet.noneOf(Fixed.class);
    private final Set<Long> instructions = new HashSet<>();
    private final Set<String> machineCode = new TreeSet<>();
    private final Set<String> refused = new TreeSet<>();

    Caveats(Architecture architecture) {
        this.architecture = architecture;
    }

    void add(Fixed what) {
        fixed.add(what);
    }

    /** An instruction with no C order has touched shared memory. Its place is a line or a library. */
    void addMachineCode(long pc, Supplier<String> place) {
        if (instructions.add(pc)) {
            machineCode.add(place.get());
        }
    }

    /** A library asked for this as it started, and went on without. */
    void addRefused(String what) {
        refused.add(what);
    }

    List<String> sentences() {
        List<String> all = new ArrayList<>();
        if (!machineCode.isEmpty()) {
            all.add("Judged as " + architecture.title() + " code only, whose orders may be stronger than its source's: "
                    + machineCode.stream().limit(MOST_PLACES).collect(Collectors.joining(", "))
                    + (machineCode.size() > MOST_PLACES ? " and " + (machineCode.size() - MOST_PLACES) + " more" : "")
                    + ".");
        }
        fixed.forEach(what -> all.add(what.sentence));
        if (!refused.isEmpty()) {
            all.add("As the libraries started, these failed, since the probe does not run them: "
                    + String.join("; ", refused) + ".");
        }
        return all;
    }
}
