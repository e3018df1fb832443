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
        id = "final-decrement/destructor-sees-both-writes",
        claim = "Whichever of two writers is last, the destructor sees both writes.",
        catches = {NON_ATOMIC_DECREMENT, RELAXED_DECREMENT, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(id = "seen=21, destroyed=1", expect = ACCEPTABLE, desc = "The destructor saw 1 and 20.")
@Outcome(
        id = {"seen=1, destroyed=1", "seen=20, destroyed=1"},
        expect = FORBIDDEN,
        desc = "The destructor missed the other owner's write.")
@Outcome(id = "seen=0, destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object leaked.")
@State
public class DestructorSeesBothWrites {
    private final long object = SUBJECT.createWithOwners(2);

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

    @Arbiter
    public void arbiter(Observed r) {
        r.seen = SUBJECT.seenByDestructor(object);
        SUBJECT.finish(object, r);
    }
}
