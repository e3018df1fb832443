package dev.reftorture.subjects.builtin;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Side;
import dev.reftorture.scenarios.Subject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What traces call the runtime's blocks, words and values. */
record OriNames(Binding binding) {
    private static final List<String> HEADER = List.of("data_size", "elem_dec_fn", "elem_count", "count");

    String ofBlock(Block block) {
        if (block.thread() != Block.SET_UP) {
            return "new block " + (block.thread() < 0 ? "" : (block.thread() + 1) + ".") + (block.ordinal() + 1);
        }
        String kind = isObject(block) ? "object" : "buffer";
        return block.ordinal() == 0 ? "the " + kind : kind + " " + (block.ordinal() + 1);
    }

    String ofWord(long address, Block block) {
        String owner = block.thread() == Block.SET_UP && block.ordinal() == 0 ? "" : ofBlock(block) + "'s ";
        long offset = address - block.address();
        if (offset < 0) {
            return owner + "ledger";
        } else if (offset < Header.BYTES) {
            return owner + HEADER.get((int) offset / Long.BYTES);
        }
        long word = (offset - Header.BYTES) / Long.BYTES;
        if (block.bytes() == Header.BYTES + (long) Subject.ELEMENTS * Binding.ELEMENT_BYTES) {
            return owner + "element[" + word / 2 + "]" + (word % 2 == 0 ? ".tag" : "");
        }
        return owner + (isObject(block) ? "payload[" : "word[") + word + "]";
    }

    @Nullable
    String ofValue(long value) {
        for (Side side : Side.values()) {
            if (value == binding.elementDestructor(side)) {
                return side.name();
            }
        }
        return value == Header.IMMORTAL ? "immortal" : null;
    }

    private static boolean isObject(Block block) {
        return block.bytes() <= Header.BYTES + (long) Binding.PAYLOAD_WORDS * Long.BYTES;
    }
}
