package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.result.AtomicSite.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The orders of one operation.
 *
 * @param onFailure that of a compare-exchange which fails; relaxed for anything else
 */
public record Setting(MemoryOrder order, MemoryOrder onFailure) {
    public static final Setting RELAXED = of(MemoryOrder.RELAXED);

    private static final List<MemoryOrder> FOR_LOADS =
            List.of(MemoryOrder.RELAXED, MemoryOrder.ACQUIRE, MemoryOrder.SEQ_CST);
    private static final List<MemoryOrder> FOR_STORES =
            List.of(MemoryOrder.RELAXED, MemoryOrder.RELEASE, MemoryOrder.SEQ_CST);
    private static final List<MemoryOrder> FOR_BOTH = List.of(
            MemoryOrder.RELAXED, MemoryOrder.ACQUIRE, MemoryOrder.RELEASE, MemoryOrder.ACQ_REL, MemoryOrder.SEQ_CST);

    public static Setting of(MemoryOrder order) {
        return new Setting(order, MemoryOrder.RELAXED);
    }

    /** Every setting that C11 allows, the weakest first. A failure's order may be no stronger than a success's. */
    public static List<Setting> allFor(Kind kind) {
        List<Setting> all = new ArrayList<>();
        for (MemoryOrder order : kind == Kind.LOAD ? FOR_LOADS : kind == Kind.STORE ? FOR_STORES : FOR_BOTH) {
            for (MemoryOrder onFailure : kind == Kind.COMPARE_EXCHANGE ? FOR_LOADS : List.of(MemoryOrder.RELAXED)) {
                if (includes(order, onFailure)) {
                    all.add(new Setting(order, onFailure));
                }
            }
        }
        all.sort(Comparator.comparingInt(Setting::strength));
        return all;
    }

    public boolean includes(Setting other) {
        return includes(order, other.order) && includes(onFailure, other.onFailure);
    }

    public int strength() {
        return strength(order) + strength(onFailure);
    }

    private static boolean includes(MemoryOrder stronger, MemoryOrder weaker) {
        return stronger == weaker || strength(stronger) > strength(weaker);
    }

    private static int strength(MemoryOrder order) {
        return (order.acquires() ? 1 : 0) + (order.releases() ? 1 : 0) + (order == MemoryOrder.SEQ_CST ? 1 : 0);
    }
}
