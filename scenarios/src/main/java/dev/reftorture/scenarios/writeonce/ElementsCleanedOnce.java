package dev.reftorture.scenarios.writeonce;

import static dev.reftorture.runtime.Control.SLICE_OWN_RANGE;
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
        id = "write-once/elements-cleaned-once",
        claim = "When two owners release with different functions, one of them cleans each element once.",
        catches = SLICE_OWN_RANGE)
@JCStressTest
@Outcome(
        id = "cleanedByA=111, cleanedByB=0, destroyed=1",
        expect = ACCEPTABLE,
        desc = "A cleaned each of the three elements once.")
@Outcome(
        id = "cleanedByA=0, cleanedByB=111, destroyed=1",
        expect = ACCEPTABLE,
        desc = "B cleaned each of the three elements once.")
@Outcome(
        id = "cleanedByA=0, cleanedByB=0, destroyed=0",
        expect = FORBIDDEN,
        desc = "A decrement was lost, so the buffer leaked.")
@Outcome(
        id = {"cleanedByA=10, cleanedByB=0, destroyed=1", "cleanedByA=0, cleanedByB=10, destroyed=1"},
        expect = FORBIDDEN,
        desc = "The slice cleaned only the element that it shows.")
@State
public class ElementsCleanedOnce {
    private final long buffer = SUBJECT.createCountedBufferWithOwners(2);

    @Actor
    public void passesA(Observed r) {
        SUBJECT.releaseBuffer(buffer, Offer.A);
    }

    @Actor
    public void passesB(Observed r) {
        SUBJECT.releaseSlice(buffer, 1, Offer.B);
    }

    @Arbiter
    public void arbiter(Observed r) {
        SUBJECT.finishBuffer(buffer, r);
    }
}
