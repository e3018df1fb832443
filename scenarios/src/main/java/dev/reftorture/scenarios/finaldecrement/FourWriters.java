package dev.reftorture.scenarios.finaldecrement;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
import static dev.reftorture.runtime.Control.NO_ACQUIRE_FENCE;
import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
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
        id = "final-decrement/four-writers",
        claim = "Whichever of four writers is last, the destructor sees all four writes.",
        catches = {NON_ATOMIC_DECREMENT, RELAXED_DECREMENT, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(id = "seen=4321, destroyed=1", expect = ACCEPTABLE, desc = "The destructor saw 1, 20, 300 and 4000.")
@Outcome(
        id = "seen=(?!4321)\\d+, destroyed=1",
        expect = FORBIDDEN,
        desc = "A zero digit is a write that the destructor missed.")
@Outcome(id = "seen=0, destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object leaked.")
@State
public class FourWriters {
    private final long object = SUBJECT.createWithOwners(4);

    @Actor
    public void first() {
        SUBJECT.write(object, 0, 1);
        SUBJECT.release(object);
    }

    @Actor
    public void second() {
        SUBJECT.write(object, 1, 20);
        SUBJECT.release(object);
    }

    @Actor
    public void third() {
        SUBJECT.write(object, 2, 300);
        SUBJECT.release(object);
    }

    @Actor
    public void fourth() {
        SUBJECT.write(object, 3, 4000);
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.seen = SUBJECT.seenByDestructor(object);
        SUBJECT.finish(object, r);
    }
}
