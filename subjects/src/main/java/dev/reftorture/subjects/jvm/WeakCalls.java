package dev.reftorture.subjects.jvm;

import org.jetbrains.lincheck.datastructures.Operation;

/** The same with weak references. A starts with the only strong one, so that a single release can be the last. */
public class WeakCalls extends StrongCalls {
    @Operation(nonParallelGroup = "A")
    public void upgradeA() {
        owners.a.upgrade();
    }

    @Operation(nonParallelGroup = "B")
    public void upgradeB() {
        owners.b.upgrade();
    }

    @Operation(nonParallelGroup = "A")
    public void releaseWeakA() {
        owners.a.releaseWeak();
    }

    @Operation(nonParallelGroup = "B")
    public void releaseWeakB() {
        owners.b.releaseWeak();
    }

    /**
     * The sequential model of both specifications. The contract does not say which thread destroys or when an upgrade
     * fails, so holding the answers to one order would fail correct code.
     */
    public static class NoneThrows {
        public void retainA() {}

        public void retainB() {}

        public void releaseA() {}

        public void releaseB() {}

        public void useA() {}

        public void useB() {}

        public void upgradeA() {}

        public void upgradeB() {}

        public void releaseWeakA() {}

        public void releaseWeakB() {}
    }
}
