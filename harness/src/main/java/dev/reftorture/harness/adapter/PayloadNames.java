package dev.reftorture.harness.adapter;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.scenarios.contract.Payload;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What traces call the payloads that an adapter has handed out. */
public final class PayloadNames {
    /** Set-up comes first, so the first of these is the first object's. */
    private final List<Long> payloads = new ArrayList<>();

    public void saw(long address) {
        if (!payloads.contains(address)) {
            payloads.add(address);
        }
    }

    public @Nullable String ofWord(long address) {
        for (long payload : payloads) {
            if (address >= payload && address < payload + Payload.WORDS * Long.BYTES) {
                String word = "payload[" + (address - payload) / Long.BYTES + "]";
                return payload == payloads.getFirst() ? word : "another " + word;
            }
        }
        return null;
    }

    public @Nullable String ofBlock(Block block) {
        return !payloads.isEmpty() && block.contains(payloads.getFirst()) ? "object" : null;
    }
}
