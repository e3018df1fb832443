package dev.reftorture.subjects.jvm;

import org.jetbrains.lincheck.datastructures.Operation;

/** The same with weak references. A starts with the only strong one, so that a single release can be the last. */
public class WeakCalls extends StrongCalls {
    @Operation(nonParallelGroup = "A")
    public void upgradeA() {
        owners().a.upgrade();
    }

    @Operation(nonParallelGroup = "B")
    public void upgradeB() {
        owners().b.upgrade();
    }

    @Operation(nonParallelGroup = "A")
    public void releaseWeakA() {
        owners().a.releaseWeak();
    }

    @Operation(nonParallelGroup = "B")
    public void releaseWeakB() {
        owners().b.releaseWeak();
    }
}
