package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.orders.Atomic;
import dev.reftorture.explorer.orders.Suite;
import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Fences;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.harness.finding.Advice;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns stronger orders into edits that the user can make. An order in someone else's header is none, but a fence beside the call may be. */
final class Edits {
    private Edits() {}

    /** The fix is a part of the repair, which has passed these scenarios. Fences are offered only if they pass them too. */
    static List<Advice.Change> of(
            Map<Atomic, Setting> fix, Map<Atomic, Setting> repair, Suite suite, List<String> scenarios) {
        Set<SourceLine> after = new HashSet<>();
        Set<SourceLine> before = new HashSet<>();
        Map<Atomic, Setting> rest = new HashMap<>(repair);
        fix.forEach((atomic, to) -> {
            if (atomic.isInALibrary() && to.order() != MemoryOrder.SEQ_CST) {
                rest.remove(atomic);
                (atomic.kind() == AtomicSite.Kind.LOAD ? after : before).add(atomic.line());
            }
        });
        Fences fences = new Fences(after, before);
        boolean fenced = !fences.isEmpty()
                && suite.with(fences).objection(scenarios, rest).isEmpty();
        return fix.entrySet().stream()
                .map(change -> !change.getKey().isInALibrary()
                        ? new Advice.Change(
                                change.getKey().line(), change.getKey().spellChange(change.getValue()))
                        : fenced && !rest.containsKey(change.getKey())
                                ? fence(change.getKey())
                                : inTheLibrary(change.getKey(), change.getValue()))
                .distinct()
                .toList();
    }

    private static Advice.Change fence(Atomic atomic) {
        boolean acquires = atomic.kind() == AtomicSite.Kind.LOAD;
        String order = acquires ? "acquire" : "release";
        String code = atomic.line().isRust()
                ? "std::sync::atomic::fence(Ordering::" + MemoryOrder.inRust(order) + ")"
                : "atomic_thread_fence(memory_order_" + order + ")";
        return new Advice.Change(
                atomic.line(),
                acquires ? "add an acquire fence after the call" : "add a release fence before the call",
                whose(atomic) + " The fence below is " + code + ".");
    }

    private static Advice.Change inTheLibrary(Atomic atomic, Setting to) {
        int colon = atomic.orderAt().lastIndexOf(':');
        return new Advice.Change(
                new SourceLine(
                        atomic.orderAt().substring(0, colon),
                        Integer.parseInt(atomic.orderAt().substring(colon + 1))),
                atomic.spellChange(to),
                whose(atomic) + " A fence at your call, " + atomic.line().place()
                        + ", is no cure. Patch the library, or call it under a lock.");
    }

    private static String whose(Atomic atomic) {
        return "The order of that " + atomic.operation() + " is in a library, at " + atomic.orderAt() + ".";
    }
}
