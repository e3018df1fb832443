package dev.reftorture.subjects.jvm;

import org.jetbrains.lincheck.datastructures.Operation;

/** The strong calls and {@code tryRetain}. B has released its reference already, so a single release can be the last. */
public class TryCalls extends StrongCalls {
    @Operation(nonParallelGroup = "A")
    public void tryRetainA() {
        owners().a.tryRetain();
    }

    @Operation(nonParallelGroup = "B")
    public void tryRetainB() {
        owners().b.tryRetain();
    }
}
