package dev.reftorture.subjects.jvm;

import java.util.Objects;
import java.util.function.Supplier;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;

/** A Lincheck specification: two owners retain, release and ask. A call that finds the contract broken throws. */
public class StrongCalls {
    /** Lincheck makes its instances with no arguments. */
    private static volatile @Nullable Supplier<Fixture> source;

    private final Fixture fixture = Objects.requireNonNull(source).get();
    private @Nullable Owners<?> owners;

    public static void use(Supplier<Fixture> next) {
        source = next;
    }

    /** Every scenario starts with this. */
    public void setUp() throws Throwable {
        owners = fixture.setUp();
    }

    /** Each later call starts with this, which the model checker is told to ignore: a switch here would find nothing. */
    final Owners<?> owners() {
        return Objects.requireNonNull(owners);
    }

    @Operation(nonParallelGroup = "A")
    public void retainA() {
        owners().a.retain();
    }

    @Operation(nonParallelGroup = "B")
    public void retainB() {
        owners().b.retain();
    }

    @Operation(nonParallelGroup = "A")
    public void releaseA() {
        owners().a.release();
    }

    @Operation(nonParallelGroup = "B")
    public void releaseB() {
        owners().b.release();
    }

    @Operation(nonParallelGroup = "A")
    public void useA() {
        owners().a.use();
    }

    @Operation(nonParallelGroup = "B")
    public void useB() {
        owners().b.use();
    }

    @Validate
    public void releaseTheRest() {
        owners().finish();
    }
}
