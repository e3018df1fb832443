package dev.reftorture.scenarios.writeonce;

import static dev.reftorture.runtime.Control.NO_ACQUIRE_FENCE;
import static dev.reftorture.runtime.Control.NULL_OVERWRITES;
import static dev.reftorture.runtime.Control.RELAXED_DECREMENT;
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
        id = "write-once/last-owner-passes-null",
        claim = "A last owner that passes null cleans with the function that the other offered.",
        catches = {NULL_OVERWRITES, RELAXED_DECREMENT, NO_ACQUIRE_FENCE})
@JCStressTest
@Outcome(
        id = "cleanedByA=111, cleanedByB=0, destroyed=1",
        expect = ACCEPTABLE,
        desc = "A cleaned each of the three elements once.")
@Outcome(
        id = "cleanedByA=0, cleanedByB=0, destroyed=1",
        expect = FORBIDDEN,
        desc = "The buffer was freed and its elements leaked.")
@Outcome(
        id = "cleanedByA=0, cleanedByB=0, destroyed=0",
        expect = FORBIDDEN,
        desc = "A decrement was lost, so the buffer leaked.")
@State
public class LastOwnerPassesNull {
    private final long buffer = SUBJECT.createBufferWithOwners(2);

    @Actor
    public void passesA(Observed r) {
        SUBJECT.releaseBuffer(buffer, Offer.A);
    }

    @Actor
    public void passesNull(Observed r) {
        SUBJECT.releaseBuffer(buffer, Offer.NONE);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finishBuffer(buffer, r);
    }
}
