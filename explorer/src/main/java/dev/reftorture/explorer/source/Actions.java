package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.ReleaseSequence;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes actions of new operations: asks for their sites, places them in memory and replaces their orders. */
final class Actions {
    private final Program program;
    private final Layout layout;
    private final Function<AtomicSite, Setting> replacedOrders;
    private final Set<AtomicSite> sites = new LinkedHashSet<>();
    private final NavigableMap<Long, Range> prefixes = new TreeMap<>();
    private int concurrentCount;

    Actions(Program program, Layout layout, Function<AtomicSite, Setting> replacedOrders) {
        this.program = program;
        this.layout = layout;
        this.replacedOrders = replacedOrders;
    }

    Action create(
            Node after, Operation operation, Dependencies dependencies, Supplier<Site> place, boolean concurrent) {
        concurrentCount += concurrent ? 1 : 0;
        Site site = after.awaitsWrite ? after.action.site : place.get();
        if (operation instanceof Operation.Allocate allocate
                && allocate.request().prefixBytes() > 0) {
            int bytes = allocate.request().prefixBytes();
            prefixes.put(allocate.address() - bytes, new Range(allocate.address() - bytes, bytes));
        }
        Setting replaced = replace(after, operation, site);
        if (!(operation instanceof Operation.Access access)) {
            return new Action(operation, site, dependencies, replaced, Action.Placement.NONE);
        }
        Location location = concurrent ? layout.locate(access.address(), access.size()) : null;
        boolean fallible = access.form() == (access instanceof Operation.Read ? Form.WEAK_COMPARE : Form.EXCLUSIVE)
                && !dependencies.traits().contains(Processor.Trait.RETRIED);
        Action.Placement placement = new Action.Placement(
                layout.word(access.address(), access.size()),
                location,
                isBookkeeping(access),
                fallible && !hasFailed(after, site),
                layout.releaseSequence == ReleaseSequence.ENDED);
        return new Action(operation, site, dependencies, replaced, placement);
    }

    /** Returns null if the operation keeps its orders. The write of an update has those of its read. */
    private @Nullable Setting replace(Node after, Operation operation, Site site) {
        Operation first = after.awaitsWrite ? after.action.operation : operation;
        AtomicSite.Kind kind = kindOf(first);
        if (kind == null || !site.hasOwnOrders() || isBookkeeping(first)) {
            return null;
        }
        Setting today = first instanceof Operation.Read read && read.form().compares()
                ? new Setting(read.order(), read.failure())
                : Setting.of(Action.orderOf(first));
        Setting chosen = choose(new AtomicSite(site, kind, today));
        return chosen.equals(today) ? null : chosen;
    }

    Setting choose(AtomicSite atomic) {
        sites.add(atomic);
        return replacedOrders.apply(atomic);
    }

    List<AtomicSite> sites() {
        return List.copyOf(sites);
    }

    /** How many actions the actors' trees hold. */
    int concurrentCount() {
        return concurrentCount;
    }

    private boolean isBookkeeping(Operation operation) {
        if (!(operation instanceof Operation.Access access)) {
            return false;
        }
        Map.Entry<Long, Range> prefix = prefixes.floorEntry(access.address());
        return (prefix != null && prefix.getValue().contains(access.address()))
                || program.isBookkeeping(access.address());
    }

    private static boolean hasFailed(Node tip, Site site) {
        for (Node node = tip; node != null; node = node.previous) {
            if (node.fails && node.action.site.equals(site)) {
                return true;
            }
        }
        return false;
    }

    private static AtomicSite.@Nullable Kind kindOf(Operation operation) {
        if (operation instanceof Operation.Fence) {
            return AtomicSite.Kind.FENCE;
        }
        if (!(operation instanceof Operation.Access access)
                || access.order() == MemoryOrder.PLAIN
                || !access.form().chosenByCode()) {
            return null;
        }
        return switch (access.form()) {
            case SWAP, UPDATE -> AtomicSite.Kind.READ_MODIFY_WRITE;
            case COMPARE, WEAK_COMPARE -> AtomicSite.Kind.COMPARE_EXCHANGE;
            case MERGE -> AtomicSite.Kind.STORE;
            default -> access instanceof Operation.Read ? AtomicSite.Kind.LOAD : AtomicSite.Kind.STORE;
        };
    }
}
