package dev.reftorture.scenarios.writeonce;

import static dev.reftorture.runtime.Control.CHECK_THEN_STORE;
import static dev.reftorture.runtime.Control.NULL_OVERWRITES;
import static dev.reftorture.runtime.Control.PLAIN_STORE;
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
        id = "write-once/two-offers-and-null",
        claim = "One of two functions wins and stays while a third thread offers null.",
        catches = {CHECK_THEN_STORE, PLAIN_STORE, NULL_OVERWRITES})
@JCStressTest
@Outcome(id = "afterA=A, afterB=A, winner=A, destroyed=0", expect = ACCEPTABLE, desc = "A won and stayed.")
@Outcome(id = "afterA=B, afterB=B, winner=B, destroyed=0", expect = ACCEPTABLE, desc = "B won and stayed.")
@Outcome(
        id = {"afterA=A, afterB=B, winner=A, destroyed=0", "afterA=A, afterB=B, winner=B, destroyed=0"},
        expect = FORBIDDEN,
        desc = "Each function was in the header for a while: one overwrote the other.")
@Outcome(
        id = "afterA=\\w+, afterB=\\w+, winner=NONE, destroyed=0",
        expect = FORBIDDEN,
        desc = "Null wiped the function.")
@State
public class TwoOffersAndNull {
    private final long buffer = SUBJECT.createBufferWithOwners(1);

    @Actor
    public void offersA(Observed r) {
        SUBJECT.offer(buffer, Offer.A);
        r.afterA = SUBJECT.winner(buffer);
    }

    @Actor
    public void offersB(Observed r) {
        SUBJECT.offer(buffer, Offer.B);
        r.afterB = SUBJECT.winner(buffer);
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
