package dev.reftorture.scenarios.cascade;

import static dev.reftorture.runtime.Control.NON_ATOMIC_INCREMENT;
import static dev.reftorture.runtime.Control.RELEASE_BEFORE_RETAIN;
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
        id = "cascade/self-assignment",
        claim = "Assigning a value to itself keeps it alive, also when its other owner has just left.",
        catches = {RELEASE_BEFORE_RETAIN, NON_ATOMIC_INCREMENT},
        smoke = true)
@JCStressTest
@Outcome(
        id = "read=0, eachDestroyed=111",
        expect = ACCEPTABLE,
        desc = "The value outlived the assignment, and each link was destroyed once.")
@Outcome(id = "read=poison, .*", expect = FORBIDDEN, desc = "The value was destroyed during the assignment.")
@Outcome(
        id = "read=0, eachDestroyed=11",
        expect = FORBIDDEN,
        desc = "An update of the count was lost, so the value leaked.")
@State
public class SelfAssignment {
    private final long[] links = SUBJECT.chains().createSharingTail(1);

    @Actor
    public void assigner(Observed r) {
        SUBJECT.chains().setNext(links[0], links[2]);
        r.read = SUBJECT.read(links[2], 1);
        SUBJECT.chains().release(links[0]);
    }

    @Actor
    public void other() {
        SUBJECT.chains().release(links[1]);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finishEach(links, r);
    }
}
