package dev.reftorture.scenarios.incdec;

import static dev.reftorture.runtime.Control.NON_ATOMIC_INCREMENT;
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
        id = "inc-dec/two-increments",
        claim = "Two threads that retain at once both count.",
        catches = {NON_ATOMIC_INCREMENT, SINGLE_THREADED},
        smoke = true)
@JCStressTest
@Outcome(id = "count=3, destroyed=0", expect = ACCEPTABLE, desc = "Both increments counted.")
@Outcome(
        id = "count=2, destroyed=0",
        expect = FORBIDDEN,
        desc = "An increment was lost, so the object would die early.")
@State
public class TwoIncrements {
    private final long object = SUBJECT.createWithOwners(1);

    @Actor
    public void first() {
        SUBJECT.retain(object);
    }

    @Actor
    public void second() {
        SUBJECT.retain(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.count = SUBJECT.count(object);
        SUBJECT.finish(object, r);
    }
}
