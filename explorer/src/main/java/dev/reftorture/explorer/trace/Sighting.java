package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.result.Defect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A defect in the execution at hand.
 *
 * @param culprits the events that it is about
 * @param leaked the block of a leak
 */
public record Sighting(
        Defect defect, List<Event> culprits, @Nullable Block leaked) {}
