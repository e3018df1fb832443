package dev.reftorture.probe;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.ReleaseSequence;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program whose actors call probed code. These defaults tell the explorer about that code's memory. */
public interface ProbedProgram extends Program {
    ProbedLibrary library();

    @Override
    default Object lock() {
        return library();
    }

    @Override
    default Range heap() {
        return Layout.HEAP;
    }

    @Override
    default boolean statesDependencies() {
        return library().forArm;
    }

    @Override
    default long initialWord(long address) {
        return library().initialWord(address);
    }

    @Override
    default boolean isBookkeeping(long address) {
        return Layout.SHADOW.contains(address);
    }

    @Override
    default List<Range> roots() {
        return library().space.roots();
    }

    @Override
    default @Nullable String nameOf(long address, int size, @Nullable Block block) {
        return block == null
                ? VariableNames.at(address, library().space)
                : library()
                        .debugInfo()
                        .flatMap(info -> info.fieldAt(block.bytes(), address - block.address()))
                        .orElse(null);
    }

    @Override
    default @Nullable String format(long value, int size) {
        Region region = library().space.regionOf(value);
        String name = region == Region.VARIABLE || region == Region.LIBRARY_VARIABLE
                ? VariableNames.at(value, library().space)
                : null;
        if (name != null) {
            return "&" + name;
        }
        return library().space.isCode(value) ? "an address in the code" : null;
    }

    @Override
    default ReleaseSequence afterALaterStore() {
        return library().sites.has(ProbedBinary.Trait.CXX20) ? ReleaseSequence.ENDED : ReleaseSequence.DEPRECATED;
    }

    @Override
    default String nameOf(MemoryOrder order) {
        return library().sites.has(ProbedBinary.Trait.RUST) ? MemoryOrder.inRust(order.id()) : order.id();
    }

    @Override
    default boolean allocationWrites() {
        return true;
    }

    @Override
    default boolean mayUseLdapr() {
        return !library().forArm;
    }
}
