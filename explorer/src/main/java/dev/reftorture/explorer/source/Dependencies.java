package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Reads;
import java.util.Set;

/**
 * The reads of its own thread that an operation depends on.
 *
 * @param compared those behind the value that a compare-exchange expects
 * @param control those behind any earlier branch
 * @param earlierAddress those behind the address of any earlier access
 */
public record Dependencies(
        Reads address, Reads data, Reads compared, Reads control, Reads earlierAddress, Set<Processor.Trait> traits) {
    static final Dependencies NONE =
            new Dependencies(Reads.NONE, Reads.NONE, Reads.NONE, Reads.NONE, Reads.NONE, Set.of());
}
