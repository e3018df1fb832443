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
        id = "inc-dec/three-way-mix",
        claim = "Two increments and a decrement at once all count.",
        catches = {NON_ATOMIC_INCREMENT, NON_ATOMIC_DECREMENT})
@JCStressTest
@Outcome(id = "count=3, destroyed=0", expect = ACCEPTABLE, desc = "All three counted.")
@Outcome(
        id = {"count=1, destroyed=0", "count=2, destroyed=0"},
        expect = FORBIDDEN,
        desc = "An increment was lost.")
@Outcome(id = "count=4, destroyed=0", expect = FORBIDDEN, desc = "The decrement was lost.")
@State
public class ThreeWayMix {
    private final long object = SUBJECT.createWithOwners(2);

    @Actor
    public void first() {
        SUBJECT.retain(object);
    }

    @Actor
    public void second() {
        SUBJECT.retain(object);
    }

    @Actor
    public void releaser() {
        SUBJECT.release(object);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.count = SUBJECT.count(object);
        SUBJECT.finish(object, r);
    }
}
