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
        id = "final-decrement/destructor-sees-write",
        claim = "The last owner's destructor sees what the other owner wrote before releasing.",
        catches = {NON_ATOMIC_DECREMENT, RELAXED_DECREMENT, NO_ACQUIRE_FENCE},
        smoke = true)
@JCStressTest
@Outcome(id = "seen=42, destroyed=1", expect = ACCEPTABLE, desc = "Destroyed once, and the destructor saw the write.")
@Outcome(id = "seen=0, destroyed=1", expect = FORBIDDEN, desc = "The destructor read a stale payload.")
@Outcome(id = "seen=0, destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object leaked.")
@State
public class DestructorSeesWrite {
    private final long object = SUBJECT.createWithOwners(2);

    @Actor
    public void writer() {
        SUBJECT.write(object, 0, 42);
        SUBJECT.release(object);
    }

    @Actor
    public void other() {
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.seen = SUBJECT.seenByDestructor(object);
        SUBJECT.finish(object, r);
    }
}
