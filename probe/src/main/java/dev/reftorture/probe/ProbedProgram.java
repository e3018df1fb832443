package dev.reftorture.probe;

import dev.reftorture.explorer.program.Addresses;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program whose actors call probed code. These defaults tell the explorer about that code's memory. */
public interface ProbedProgram extends Program {
    ProbedLibrary library();

    @Override
    default Range heap() {
        return Probe.HEAP;
    }

    @Override
    default Addresses addresses() {
        return library().displacements;
    }

    @Override
    default boolean statesDependencies() {
        return library().emulator != null;
    }

    @Override
    default long initialWord(long address) {
        return library().variables.initialWord(address);
    }

    @Override
    default List<Range> roots() {
        return library().variables.ranges();
    }

    @Override
    default @Nullable String nameOf(long address, int size, @Nullable Block block) {
        return block == null
                ? library().variables.nameOf(address)
                : library().fieldAt(block.bytes(), address - block.address()).orElse(null);
    }

    @Override
    default @Nullable String format(long value, int size) {
        String name = library().variables.contains(value) ? library().variables.nameOf(value) : null;
        if (name != null) {
            return "&" + name;
        }
        if (library().image.contains(value)) {
            return "an address in the code";
        }
        // The explorer names a pointer into the heap. Any other must read the same in every process.
        long saved = addresses().saved(value);
        return saved == value || Probe.HEAP.contains(value) ? null : String.valueOf(saved);
    }
}
