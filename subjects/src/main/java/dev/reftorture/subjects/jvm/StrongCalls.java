package dev.reftorture.subjects.jvm;

import java.util.Objects;
import java.util.function.Supplier;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;

/** A Lincheck specification: two owners retain, release and ask. A call that finds the contract broken throws. */
public class StrongCalls {
    /** Lincheck makes its instances with no arguments. */
    private static volatile @Nullable Supplier<Owners<?>> source;

    final Owners<?> owners = Objects.requireNonNull(source).get();

    public static void use(Supplier<Owners<?>> next) {
        source = next;
    }

    @Operation(nonParallelGroup = "A")
    public void retainA() {
        owners.a.retain();
    }

    @Operation(nonParallelGroup = "B")
    public void retainB() {
        owners.b.retain();
    }

    @Operation(nonParallelGroup = "A")
    public void releaseA() {
        owners.a.release();
    }

    @Operation(nonParallelGroup = "B")
    public void releaseB() {
        owners.b.release();
    }

    @Operation(nonParallelGroup = "A")
    public void useA() {
        owners.a.use();
    }

    @Operation(nonParallelGroup = "B")
    public void useB() {
        owners.b.use();
    }

    @Validate
    public void releaseTheRest() {
        owners.finish();
    }
}
