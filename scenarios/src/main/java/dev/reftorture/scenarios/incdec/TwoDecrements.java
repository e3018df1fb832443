package dev.reftorture.scenarios.incdec;

import static dev.reftorture.runtime.Control.NON_ATOMIC_DECREMENT;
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
        id = "inc-dec/two-decrements",
        claim = "Two owners that leave at once both count, and the third keeps the object alive.",
        catches = NON_ATOMIC_DECREMENT)
@JCStressTest
@Outcome(id = "count=1, destroyed=0", expect = ACCEPTABLE, desc = "Both decrements counted.")
@Outcome(id = "count=2, destroyed=0", expect = FORBIDDEN, desc = "A decrement was lost, so the object would leak.")
@State
public class TwoDecrements {
    private final long object = SUBJECT.createWithOwners(3);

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
        r.count = SUBJECT.count(object);
        SUBJECT.finish(object, r);
    }
}
