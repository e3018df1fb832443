package dev.reftorture.scenarios.writeonce;

import static dev.reftorture.runtime.Control.NULL_OVERWRITES;
import static dev.reftorture.scenarios.UnderTest.SUBJECT;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.reftorture.scenarios.Observed;
import dev.reftorture.scenarios.Offer;
import dev.reftorture.scenarios.Scenario;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;

@Scenario(
        id = "write-once/null-never-overwrites",
        claim = "An offer of null, before or after a function, changes nothing.",
        catches = NULL_OVERWRITES)
@JCStressTest
@Outcome(id = "winner=A, destroyed=0", expect = ACCEPTABLE, desc = "The function stayed.")
@Outcome(id = "winner=NONE, destroyed=0", expect = FORBIDDEN, desc = "Null wiped the function.")
@State
public class NullNeverOverwrites {
    private final long buffer = SUBJECT.createBufferWithOwners(1);

    @Actor
    public void offersA(Observed r) {
        SUBJECT.offer(buffer, Offer.A);
    }

    @Actor
    public void offersNull(Observed r) {
        SUBJECT.offer(buffer, Offer.NONE);
    }

    @Arbiter
    public void arbiter(Observed r) {
        r.winner = SUBJECT.winner(buffer);
        SUBJECT.finish(buffer, r);
    }
}
