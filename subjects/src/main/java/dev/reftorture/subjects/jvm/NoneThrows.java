package dev.reftorture.subjects.jvm;

/**
 * The sequential model of each of the {@link RandomCalls}. The contract does not say which thread destroys or when an
 * upgrade fails, so holding the answers to one order would fail correct code.
 */
public class NoneThrows {
    public void setUp() {}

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

    public void tryRetainA() {}

    public void tryRetainB() {}
}
