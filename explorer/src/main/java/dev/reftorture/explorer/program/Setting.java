package dev.reftorture.explorer.program;

/**
 * The orders of one operation.
 *
 * @param onFailure that of a compare-exchange which fails; relaxed for anything else
 */
public record Setting(MemoryOrder order, MemoryOrder onFailure) {
    public static final Setting RELAXED = of(MemoryOrder.RELAXED);

    public static Setting of(MemoryOrder order) {
        return new Setting(order, MemoryOrder.RELAXED);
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
        if (order == MemoryOrder.UNORDERED) {
            return -1;
        }
        return (order.acquires() ? 1 : 0) + (order.releases() ? 1 : 0) + (order == MemoryOrder.SEQ_CST ? 1 : 0);
    }
}
