package dev.reftorture.explorer.sequential;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The blocks and aligned words of one run, which may have a hundred thousand small blocks. No address is used twice. */
final class LoneMemory {
    private static final int GAP = 16;
    private static final int SMALL_BLOCK = 256;

    private static final class Block {
        final long address;
        final long bytes;
        final long initialWord;

        /** Empty for a large block, whose words are kept with those of no block. */
        final long[] words;

        boolean isFreed;

        Block(long address, Allocation request) {
            this.address = address;
            bytes = request.bytes();
            initialWord = request.zeroed() ? 0 : Allocation.UNDEFINED_WORD;
            words = new long[bytes > SMALL_BLOCK ? 0 : (int) Math.ceilDiv(bytes, Long.BYTES)];
            Arrays.fill(words, initialWord);
        }

        boolean contains(long other) {
            return other >= address && other - address < bytes;
        }
    }

    private final Program program;
    private final Map<Long, Long> otherWords = new HashMap<>();

    /** In ascending order. */
    private final List<Block> blocks = new ArrayList<>();

    private @Nullable Block latestUsed;
    private long free;
    private int live;

    LoneMemory(Program program) {
        this.program = program;
        free = program.heap().start();
    }

    /** Returns 0 if the heap is full. */
    long allocate(Allocation request) {
        long address =
                (free + GAP + request.prefixBytes() + request.alignment() - 1) & -Math.max(GAP, request.alignment());
        if (request.bytes() < 0 || !program.heap().contains(address + request.bytes())) {
            return 0;
        }
        free = address + request.bytes();
        latestUsed = new Block(address, request);
        blocks.add(latestUsed);
        live++;
        return address;
    }

    /** Returns whether a live block started there. */
    boolean free(long address) {
        Block block = liveStartingAt(address);
        if (block != null) {
            block.isFreed = true;
            live--;
        }
        return block != null;
    }

    /** -1 unless a live block starts there. */
    long sizeOf(long address) {
        Block block = liveStartingAt(address);
        return block == null ? -1 : block.bytes;
    }

    int liveBlocks() {
        return live;
    }

    boolean isInALiveBlock(long address) {
        Block block = around(address);
        return block != null && !block.isFreed;
    }

    long read(long word) {
        Block block = around(word);
        if (block != null && block.words.length > 0) {
            return block.words[(int) (word - block.address) / Long.BYTES];
        }
        Long known = otherWords.get(word);
        return known != null ? known : block != null ? block.initialWord : program.initialWord(word);
    }

    void write(long word, long value) {
        Block block = around(word);
        if (block != null && block.words.length > 0) {
            block.words[(int) (word - block.address) / Long.BYTES] = value;
        } else {
            otherWords.put(word, value);
        }
    }

    private @Nullable Block liveStartingAt(long address) {
        Block block = lastUpTo(address);
        return block != null && block.address == address && !block.isFreed ? block : null;
    }

    private @Nullable Block around(long address) {
        Block block = lastUpTo(address);
        return block != null && block.contains(address) ? block : null;
    }

    private @Nullable Block lastUpTo(long address) {
        if (latestUsed != null && latestUsed.contains(address)) {
            return latestUsed;
        } else if (!program.heap().contains(address)) {
            return null;
        }
        // The objects under test are among the first blocks, so the range to halve is found from that end.
        int above = 1;
        while (above < blocks.size() && blocks.get(above).address <= address) {
            above *= 2;
        }
        int below = above / 2 - 1;
        above = Math.min(above, blocks.size());
        while (above - below > 1) {
            int middle = (below + above) >>> 1;
            if (blocks.get(middle).address <= address) {
                below = middle;
            } else {
                above = middle;
            }
        }
        latestUsed = below < 0 ? null : blocks.get(below);
        return latestUsed;
    }
}
