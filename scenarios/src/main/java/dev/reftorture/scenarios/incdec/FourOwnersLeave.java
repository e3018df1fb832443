package dev.reftorture.scenarios.incdec;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.SECOND_READ;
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
        id = "inc-dec/four-owners-leave",
        claim = "Of four owners that leave at once, exactly one destroys the object.",
        catches = {NON_ATOMIC_DECREMENT, SECOND_READ})
@JCStressTest
@Outcome(id = "destroyed=1", expect = ACCEPTABLE, desc = "Destroyed once.")
@Outcome(id = "destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object leaked.")
@Outcome(id = "destroyed=2, fault=double-free", expect = FORBIDDEN, desc = "Two owners each took itself for the last.")
@State
public class FourOwnersLeave {
    private final long object = SUBJECT.createWithOwners(4);

    @Actor
    public void first() {
        SUBJECT.release(object);
    }

    @Actor
    public void second() {
        SUBJECT.release(object);
    }

    @Actor
    public void third() {
        SUBJECT.release(object);
    }

    @Actor
    public void fourth() {
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finish(object, r);
    }
}
