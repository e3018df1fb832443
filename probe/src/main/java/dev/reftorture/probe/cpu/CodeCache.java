package dev.reftorture.probe.cpu;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Decoded instructions by their address. Several threads may use it. */
public final class CodeCache<T> {
    private static final int RECENT = 1 << 14;

    private record Entry<T>(long address, T instruction) {}

    private final Map<Long, Entry<T>> all = new ConcurrentHashMap<>();

    /** Every step asks, and a map would box each address. */
    @SuppressWarnings({"unchecked", "rawtypes"})
    private final @Nullable Entry<T>[] recent = new Entry[RECENT];

    public @Nullable T at(long address) {
        int slot = (int) (address ^ (address >>> 12) ^ (address >>> 29)) & (RECENT - 1);
        Entry<T> entry = recent[slot];
        if (entry == null || entry.address != address) {
            entry = all.get(address);
            recent[slot] = entry;
        }
        return entry == null ? null : entry.instruction;
    }

    public T keep(long address, T instruction) {
        all.put(address, new Entry<>(address, instruction));
        return instruction;
    }
}
