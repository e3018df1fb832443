package dev.reftorture.probe.link;

import dev.reftorture.explorer.program.Bytes;
import java.util.function.LongUnaryOperator;

/** Memory that has its own value for some aligned words, and takes the others from what lies beneath. */
public final class Words {
    private static final long SCATTER = 0x9e37_79b9_7f4a_7c15L;

    private final LongUnaryOperator beneath;

    /** Open addressing, in pairs of an address with its lowest bit set and a value. Every call reads a word of it. */
    private long[] table = new long[16];

    private int count;

    /** Whether other memory has the same table, which must then be copied before a write. */
    private boolean isTableShared;

    public Words(LongUnaryOperator beneath) {
        this.beneath = beneath;
    }

    /** Takes over the words of memory that has the same beneath it. */
    public void continueFrom(Words earlier) {
        table = earlier.table;
        count = earlier.count;
        isTableShared = true;
        earlier.isTableShared = true;
    }

    public long word(long address) {
        int slot = slotOf(address);
        return table[slot] == 0 ? beneath.applyAsLong(address) : table[slot + 1];
    }

    /** Takes up to eight bytes at any address. */
    public long read(long address, int size) {
        int shift = Byte.SIZE * (int) (address & 7);
        long value = word(address & -8) >>> shift;
        if (shift + Byte.SIZE * size > Long.SIZE) {
            value |= word((address & -8) + Long.BYTES) << -shift;
        }
        return Bytes.truncate(value, size);
    }

    public void write(long address, int size, long value) {
        int offset = (int) (address & 7);
        int here = Math.min(size, Long.BYTES - offset);
        put(address - offset, here == Long.BYTES ? value : Bytes.insert(word(address - offset), offset, here, value));
        if (here < size) {
            write(address + here, size - here, value >>> (Byte.SIZE * here));
        }
    }

    private void put(long address, long value) {
        if (isTableShared) {
            table = table.clone();
            isTableShared = false;
        }
        int slot = slotOf(address);
        count += table[slot] == 0 ? 1 : 0;
        table[slot] = address | 1;
        table[slot + 1] = value;
        if (4 * count > table.length) {
            long[] old = table;
            table = new long[4 * old.length];
            count = 0;
            for (int at = 0; at < old.length; at += 2) {
                if (old[at] != 0) {
                    put(old[at] - 1, old[at + 1]);
                }
            }
        }
    }

    private int slotOf(long address) {
        int slot = (int) ((address * SCATTER) >>> 32) & (table.length - 2);
        while (table[slot] != 0 && table[slot] != (address | 1)) {
            slot = (slot + 2) & (table.length - 2);
        }
        return slot;
    }
}
