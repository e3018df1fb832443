package dev.reftorture.harness.orders;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.result.AtomicSite;
import dev.reftorture.probe.LibrarySite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A program with other orders. The explorer's own replacement goes by site, whereas an edit changes a line, and cannot
 * set the order of a failed compare-exchange apart.
 */
final class Reordered implements Program {
    private record Use(Site site, AtomicSite.Kind kind, Setting today) {}

    private final Program program;
    private final Function<Atomic, Setting> orders;
    private final Map<Use, Setting> chosen = new HashMap<>();

    Reordered(Program program, Function<Atomic, Setting> orders) {
        this.program = program;
        this.orders = orders;
    }

    Setting settingAt(Site site, AtomicSite.Kind kind, Setting today) {
        return site instanceof LibrarySite
                ? today
                : chosen.computeIfAbsent(new Use(site, kind, today), use -> orders.apply(atomic(use)));
    }

    /** The author's atomics among the sites that an exploration reached, which leave out a test's bookkeeping. */
    Set<Atomic> atomicsAt(List<AtomicSite> reached) {
        Set<Site> sites = reached.stream().map(AtomicSite::site).collect(Collectors.toSet());
        return chosen.keySet().stream()
                .filter(use -> sites.contains(use.site))
                .map(Reordered::atomic)
                .collect(Collectors.toSet());
    }

    private static Atomic atomic(Use use) {
        return new Atomic(use.site.source(), use.kind, use.today);
    }

    @Override
    public Instance start() {
        Instance instance = program.start();
        return new Instance() {
            @Override
            public void setUp(Machine machine) {
                instance.setUp(new ReorderedMachine(machine, Reordered.this));
            }

            @Override
            public void actor(int index, Machine machine) {
                instance.actor(index, new ReorderedMachine(machine, Reordered.this));
            }

            @Override
            public Outcome finish(Machine machine) {
                return instance.finish(new ReorderedMachine(machine, Reordered.this));
            }

            @Override
            public @Nullable Object resultOf(int actor) {
                return instance.resultOf(actor);
            }
        };
    }

    @Override
    public List<String> actors() {
        return program.actors();
    }

    @Override
    public Range heap() {
        return program.heap();
    }

    @Override
    public long initialWord(long address) {
        return program.initialWord(address);
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        return program.nameOf(address, size, block);
    }

    @Override
    public @Nullable String nameOf(Block block) {
        return program.nameOf(block);
    }

    @Override
    public @Nullable String format(long value, int size) {
        return program.format(value, size);
    }

    @Override
    public boolean isBookkeeping(long address) {
        return program.isBookkeeping(address);
    }

    @Override
    public boolean isClientData(long address) {
        return program.isClientData(address);
    }

    @Override
    public List<Range> roots() {
        return program.roots();
    }

    @Override
    public boolean statesDependencies() {
        return program.statesDependencies();
    }
}
