package dev.reftorture.scenarios.incdec;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.NON_ATOMIC_INCREMENT;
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
        id = "inc-dec/never-destroyed-early",
        claim = "An object outlives two threads that each retain and release a borrowed reference.",
        catches = {NON_ATOMIC_INCREMENT, NON_ATOMIC_DECREMENT})
@JCStressTest
@Outcome(id = "count=1, destroyed=0", expect = ACCEPTABLE, desc = "The lender still holds the only reference.")
@Outcome(
        id = "count=poison, destroyed=1",
        expect = FORBIDDEN,
        desc = "An increment was lost, and the object died under its owner.")
@Outcome(id = "count=2, destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object would leak.")
@State
public class NeverDestroyedEarly {
    private final long object = SUBJECT.createWithOwners(1);

    @Actor
    public void first() {
        SUBJECT.retain(object);
        SUBJECT.release(object);
    }

    @Actor
    public void second() {
        SUBJECT.retain(object);
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.count = SUBJECT.count(object);
        SUBJECT.finish(object, r);
    }
}
