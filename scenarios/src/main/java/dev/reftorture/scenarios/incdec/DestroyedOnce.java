package dev.reftorture.scenarios.incdec;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.SECOND_READ;
import static dev.reftorture.runtime.Control.SINGLE_THREADED;
import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "inc-dec/destroyed-once",
        claim = "Of the last two owners, exactly one destroys the object.",
        catches = {SECOND_READ, NON_ATOMIC_DECREMENT, SINGLE_THREADED})
@JCStressTest
@Outcome(id = "destroyed=1", expect = ACCEPTABLE, desc = "Destroyed once.")
@Outcome(id = "destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object leaked.")
@Outcome(id = "destroyed=2, fault=double-free", expect = FORBIDDEN, desc = "Two owners each took itself for the last.")
@State
public class DestroyedOnce {
    private final long object = SUBJECT.createWithOwners(2);

    @Actor
    public void first() {
        SUBJECT.release(object);
    }

    @Actor
    public void second() {
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finish(object, r);
    }
}
